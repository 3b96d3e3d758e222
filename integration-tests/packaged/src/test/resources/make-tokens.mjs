// Prints good and bad tokens of the npm package paseto, and the options that make an app trust its keys.
import { PublicProtocol } from 'paseto'

const bytes = (text) => new TextEncoder().encode(text)
const claims = { sub: 'Zoë', aud: 'shop', scopes: ['orders:read'] }
const made = { options: ['-Dquarkus.sf-auth.paseto.audience=shop'], good: [], bad: [] }

for (const version of ['v1', 'v2', 'v4']) {
  const { GenerateKeyPairFactory, SignFactory, ExportPublicKeyFactory } = await import(`paseto/${version}/public`)
  const paseto = new PublicProtocol(GenerateKeyPairFactory, SignFactory, ExportPublicKeyFactory)
  const [old, ours, strangers] = await Promise.all([1, 2, 3].map(() => paseto.GenerateKeyPair({ extractable: true })))
  const keys = await Promise.all([old, ours].map((pair) => paseto.ExportPublicKey(pair.publicKey)))
  const sign = (more, options) => paseto.Sign(ours.secretKey, { ...claims, ...more }, options)
  const withFooter = await sign({}, { footer: bytes('{"kid":"ours"}') })

  made.options.push(`-Dquarkus.sf-auth.paseto.${version}-public=${keys}`)
  made.good.push(await sign({}), withFooter)
  made.bad.push(
    await paseto.Sign(strangers.secretKey, claims),
    await sign({}, { now: new Date(Date.now() - 7_200_000) }),
    await sign({}, { nonExpiring: true }),
    await sign({ nbf: '2126-01-01T00:00:00Z' }),
    await sign({ aud: 'blog' }),
    withFooter.slice(0, withFooter.lastIndexOf('.')))
  if (version === 'v4') {
    made.bad.push(await sign({}, { implicitAssertion: bytes('for another use') }))
  }
}
console.log(JSON.stringify(made))
