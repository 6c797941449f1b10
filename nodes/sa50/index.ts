import type { Family } from '../../src/core/family';

export const sa50: Family = { id: 'sa50', brand: 'Arylic', models: [] };
