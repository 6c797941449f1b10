import type { ModelEntry } from '../../../src/core/family';

export const hexModels: readonly ModelEntry[] = [];
