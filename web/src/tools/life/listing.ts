import type { Listing } from '../listing.ts';

export const listing: Listing = {
  group: 'Analyse',
  title: 'Analyse failure times',
  question: 'What life do my failures and censored times show at use conditions?',
  label: 'Failure times',
  place: 1,
  takes: 'lives',
};
