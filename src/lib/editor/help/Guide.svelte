<!-- A first visit's four steps. It stands below the inspector, so it is in the way of nothing. -->
<script lang="ts">
  import { formatKeys } from '../commands/keys';
  import { preferences } from '../state/preferences.svelte';

  const STEPS = [
    [
      'Point to build',
      'Take a shape from the shelf at the left, and click where it should go. Drag to look around. Or drop a mesh file on the window.',
    ],
    [
      'Change something',
      'Click a shape, and drag its arrows. The bar below it subtracts, blends, colours and mirrors it. Every change is saved in this browser, and can be undone.',
    ],
    [
      'The picture is a graph',
      'What you build becomes the nodes below. Drag any number there, or drag from a socket into empty space to see the nodes that fit.',
    ],
    [
      'Go on from here',
      `Examples has more to take apart, and Share puts a project in a link. ${formatKeys('Ctrl+K')} finds every command.`,
    ],
  ];

  let step = $state(0);
  const isLast = $derived(step === STEPS.length - 1);
</script>

<section aria-label="Guide">
  <div aria-live="polite">
    <h2>{STEPS[step][0]}</h2>
    <p>{STEPS[step][1]}</p>
  </div>
  <div class="row">
    <span>{step + 1} of {STEPS.length}</span>
    {#if !isLast}<button class="button" onclick={() => preferences.guide.set(false)}>
        Skip
      </button>{/if}
    <button class="button solid" onclick={() => (isLast ? preferences.guide.set(false) : step++)}>
      {isLast ? 'Done' : 'Next'}
    </button>
  </div>
</section>

<style>
  section {
    display: grid;
    gap: 8px;
    padding: 12px 14px;
    border-top: 1px solid var(--accent);
    background: color-mix(in srgb, var(--accent) 7%, var(--panel));
  }

  h2 {
    font-size: 13px;
    font-weight: 600;
  }

  p,
  span {
    color: var(--text-soft);
  }

  .row {
    display: flex;
    gap: 4px;
    align-items: center;
  }

  span {
    flex: 1;
    font-size: 12px;
  }
</style>
