import type { Family } from '../../src/core/family';

export const lode: Family = { id: 'lode', brand: 'Lode', models: [] };
