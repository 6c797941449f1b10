import type { Family } from '../../src/core/family';

export const casa: Family = { id: 'casa', brand: 'B&W', models: [] };
