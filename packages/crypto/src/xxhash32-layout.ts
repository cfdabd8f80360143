// The memory of the xxHash32 kernel.
import { FIRST_ADDRESS } from '@x/kernel';

export const STRIPE_SIZE = 16;
export const LANES = FIRST_ADDRESS;
export const DATA = LANES + STRIPE_SIZE;
