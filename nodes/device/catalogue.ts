import { Catalogue } from '../../src/core';
import { casa } from '../casa';
import { linn } from '../linn';
import { lode } from '../lode';
import { nexus } from '../nexus';
import { rotel } from '../rotel';
import { sa50 } from '../sa50';
import { sony } from '../sony';
import { ta } from '../ta';

export const catalogue = new Catalogue([rotel, casa, ta, sony, linn, nexus, lode, sa50]);
