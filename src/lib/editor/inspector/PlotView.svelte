<script lang="ts">
  import 'uplot/dist/uPlot.min.css';
  import type { Options } from 'uplot';
  import type { Plot } from '$lib/core/plot';
  import { formatNumber } from '$lib/core/words';
  import { font, token } from '../canvas/theme';

  const { plot }: { plot: Plot } = $props();
  let width = $state(0);

  const markText = (mark: number): string =>
    mark !== 0 && Math.abs(mark) < 1e-3 ? mark.toExponential(0) : formatNumber(mark, 3);

  function optionsOf({ series, xLabel, yLabel, isScattered, isLogarithmic }: Plot): Options {
    const rule = { stroke: token('line'), width: 1 };
    const axis = {
      stroke: token('text-soft'),
      font: font(10),
      labelFont: font(11),
      labelSize: 14,
      grid: rule,
      ticks: { show: false },
      values: (_: unknown, marks: (number | null)[]) =>
        marks.map((mark) => (mark === null ? '' : markText(mark))),
    };
    return {
      width,
      height: 170,
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false }, y: { distr: isLogarithmic ? 3 : 1 } },
      axes: [
        { ...axis, label: xLabel, size: 20 },
        {
          ...axis,
          label: yLabel,
          size: 40,
          space: 20,
          grid: { ...rule, ...(isLogarithmic && { filter: decades }) },
          ...(isLogarithmic && { filter: decades }),
        },
      ],
      series: [
        {},
        ...series.map(({ color, isDashed }) => ({
          stroke: color,
          width: 1.5,
          dash: isDashed ? [4, 3] : undefined,
          ...(isScattered && { paths: () => null }),
          points: { show: isScattered === true, size: 3.5, width: 0, fill: color },
        })),
      ],
    };
  }

  const decades = (_: unknown, marks: number[]): (number | null)[] =>
    marks.map((mark) =>
      Math.abs(Math.log10(mark) - Math.round(Math.log10(mark))) < 1e-9 ? mark : null,
    );

  function draw(element: HTMLElement): () => void {
    const options = optionsOf(plot);
    const [x, ys] = [[...plot.x], plot.series.map(({ y }) => [...y])];
    const chart = import('uplot').then(
      ({ default: Chart }) => new Chart(options, [x, ...ys], element),
    );
    return () => void chart.then((made) => made.destroy());
  }
</script>

<h3 class="heading">{plot.title}</h3>
<div
  class="chart"
  role="img"
  aria-label="{plot.yLabel} against {plot.xLabel}"
  bind:clientWidth={width}
  {@attach width > 0 && draw}
></div>
<p>
  {#each plot.series as { label, color, isDashed } (label)}
    <span><i style:color style:border-top-style={isDashed ? 'dashed' : 'solid'}></i>{label}</span>
  {/each}
</p>

<style>
  .chart {
    height: 170px;
    overflow: hidden;
    contain: inline-size;
  }

  p {
    display: flex;
    flex-wrap: wrap;
    gap: 0 12px;
    color: var(--text-soft);
    font-size: 11.5px;
  }

  i {
    display: inline-block;
    width: 14px;
    margin-right: 5px;
    border-top: 2px;
    vertical-align: middle;
  }
</style>
