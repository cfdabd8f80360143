export * from '@x/prs';
