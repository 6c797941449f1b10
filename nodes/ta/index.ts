import type { Family } from '../../src/core/family';

export const ta: Family = { id: 'ta', brand: 'T+A', models: [] };
