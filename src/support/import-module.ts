/** Loads a user's module. The command line runs as a script that cannot, so its bundle replaces this file. */
export const importModule = (url: string) => import(url)
