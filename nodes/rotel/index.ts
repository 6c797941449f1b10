import type { Family } from '../../src/core/kit';
import { asciiModels } from './ascii';
import { detection } from './detect';
import { hexModels } from './hex';

export const rotel: Family = {
  id: 'rotel',
  brand: 'Rotel',
  icon: 'font-awesome/fa-sliders',
  models: [...hexModels, ...asciiModels],
  detection,
};
