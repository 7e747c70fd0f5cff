export const TABLE_EXTENSIONS = ['csv', 'tsv', 'txt'] as const;
