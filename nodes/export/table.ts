import { defineNode } from '$lib/graph/define-node';

export default defineNode({
  type: 'export/table',
  title: 'Export table',
  description: 'Writes a table as a CSV file.',
  keywords: 'save download csv spreadsheet excel',
  heavy: true,
  inputs: { table: { type: 'table', help: 'The table to write.' } },
  outputs: {},
  params: {
    file: { kind: 'text', default: 'table.csv', main: true, help: 'The name of the file.' },
  },
  async evaluate({ inputs, params }) {
    const bytes = (await import('$lib/formats/table/write-csv')).writeCsv(inputs.table);
    return {
      outputs: {},
      stats: { rows: inputs.table.rowCount, bytes: bytes.length },
      files: [{ name: params.file, bytes }],
    };
  },
});
