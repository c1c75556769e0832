import type { Slip } from './lenient-json.ts'

/** Only shapes that nothing else has, so that a placeholder or an ordinary id does not match. */
const SECRETS: Record<string, RegExp> = {
  'a Discord webhook address':
    /discord(?:app)?\.com\\?\/api\\?\/(?:v\d+\\?\/)?webhooks\\?\/\d{17,20}\\?\/[\w-]{60,}/g,
  'a Discord bot token': /(?<![\w.-])[MNO][\w-]{23,27}\.[\w-]{6}\.[\w-]{27,40}(?![\w.-])/g,
  'a Slack webhook address': /hooks\.slack\.com\\?\/services\\?\/T\w{8,}\\?\/B\w{8,}\\?\/\w{24}/g,
  'a Slack token': /\bxox[abp]-\d{9,}-[\w-]{20,}/g,
  'a Telegram bot token': /\b\d{8,10}:AA[\w-]{33}(?![\w-])/g,
  'a GitHub token': /\b(?:gh[pousr]_[A-Za-z0-9]{36}|github_pat_\w{82})\b/g,
  'a Modrinth token': /\bmrp_[A-Za-z0-9]{60}\b/g,
  'a CurseForge API key': /\$2a\$10\$[./A-Za-z0-9]{53}/g,
  'an AWS access key': /\bAKIA[A-Z2-7]{16}\b/g,
  'a private key': /-----BEGIN (?:[A-Z]+ )?PRIVATE KEY-----/g,
  "the server's RCON password": /(?<=^|\n)rcon\.password[ \t]*=[ \t]*\S+/g,
}

const PLACEHOLDER = /(\w)\1{15}|EXAMPLE|\$\{/

/** The first secret of each sort. The secret itself is never part of the result. */
export function findSecrets(text: string): Slip[] {
  return Object.entries(SECRETS).flatMap(([message, pattern]) => {
    for (const { 0: secret, index } of text.matchAll(pattern))
      if (!PLACEHOLDER.test(secret) && /\d|^-|^rcon/.test(secret)) return { offset: index, message }
    return []
  })
}
