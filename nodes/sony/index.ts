import type { Family } from '../../src/core/family';

export const sony: Family = { id: 'sony', brand: 'Sony', models: [] };
