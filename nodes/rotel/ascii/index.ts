import type { ModelEntry } from '../../../src/core/family';

export const asciiModels: readonly ModelEntry[] = [];
