import { TABLE_EXTENSIONS } from '$lib/formats/table/extensions';
import { defineNode } from '$lib/graph/define-node';

const MARKS = { auto: undefined, point: '.', comma: ',' } as const;

export default defineNode({
  type: 'table/import',
  title: 'Import table',
  description: 'Reads a CSV file, other text in columns, or Moving AI scenarios.',
  keywords: 'load open csv tsv points spreadsheet excel data',
  heavy: true,
  inputs: {},
  outputs: { table: { type: 'table', help: 'Its rows, in order.' } },
  params: {
    file: {
      kind: 'file',
      default: '',
      extensions: [...TABLE_EXTENSIONS, 'scen'],
      main: true,
      help: 'The table file.',
    },
    decimal: {
      kind: 'choice',
      options: ['auto', 'point', 'comma'],
      default: 'auto',
      help: 'The decimal mark. Auto reads it from the numbers, and asks if they leave it open.',
    },
  },
  async evaluate({ params, readFile }) {
    const [{ parseFile }, { readCsv }, { isScenarios, readScenarios }] = await Promise.all([
      import('$lib/formats/files'),
      import('$lib/formats/table/read-csv'),
      import('$lib/formats/table/read-scenarios'),
    ]);
    const { table, warnings } = await parseFile(readFile, params.file, (bytes) =>
      isScenarios(params.file, bytes)
        ? readScenarios(bytes)
        : readCsv(bytes, MARKS[params.decimal]),
    );
    return {
      outputs: { table },
      stats: { rows: table.rowCount, columns: table.columns.length },
      warnings,
    };
  },
});
