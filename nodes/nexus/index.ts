import type { Family } from '../../src/core/family';

export const nexus: Family = { id: 'nexus', brand: 'Nexus', models: [] };
