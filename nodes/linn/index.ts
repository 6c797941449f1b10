import type { Family } from '../../src/core/family';

export const linn: Family = { id: 'linn', brand: 'Linn', models: [] };
