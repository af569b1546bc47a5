// What an index leaves over a modulus, as `i * 4 + 3` leaves 3 over 4 whatever `i` is.

import { deeper } from '../workspace/inquiry';
import { definitionsOf, originOf } from './definitions';
import { factsOf, numberOf } from './facts';
import { isWhole } from './knowledge';
import { operationOf } from './operations';
import { beside, type Site } from './site';

/** For a counter whose residue is still being worked out. It agrees with every other. */
const OPEN = 'open';

type Residue = number | typeof OPEN | undefined;

function isFraction(site: Site): boolean {
  const origin = originOf(site) ?? site;
  return operationOf(origin.node)?.operator === '/' && !isWhole(factsOf(origin));
}

class Residues {
  private readonly supposed = new Map<Site, Residue>();
  private readonly cyclic = new Set<Site>();

  constructor(private readonly modulus: number) {}

  /** `i += 4` leads back to itself, so its residue is first guessed from the rest and then shown to be kept. */
  of(site: Site): Residue {
    if (this.supposed.has(site)) {
      this.cyclic.add(site);
      return this.supposed.get(site);
    }
    const supposing = (residue: Residue): Residue => {
      this.supposed.set(site, residue);
      const result = deeper(() => this.compute(site));
      this.supposed.delete(site);
      return result;
    };
    const guess = supposing(OPEN);
    return !this.cyclic.has(site) || guess === undefined || supposing(guess) === guess ? guess : undefined;
  }

  private reduced(value: number): Residue {
    return Number.isInteger(value) ? ((value % this.modulus) + this.modulus) % this.modulus : undefined;
  }

  private combined(a: Residue, b: Residue, combine: (a: number, b: number) => number): Residue {
    if (a === undefined || b === undefined) return undefined;
    return a === OPEN || b === OPEN ? OPEN : this.reduced(combine(a, b));
  }

  private compute(site: Site): Residue {
    const value = numberOf(site);
    if (value !== undefined) return this.reduced(value);
    const { operator, operands = [] } = operationOf(site.node) ?? {};
    if (!operator) return this.agreed(site);
    const [left, right] = operands.map((operand) => beside(site, operand));
    const a = left && this.of(left);
    if (operator === 'convert' || operator === 'int32' || operator === 'same') return a;
    const b = right && (operator === '<<' ? this.reduced(2 ** (numberOf(right) ?? NaN)) : this.of(right));
    // `n / 4 * 4` is any number where the quotient keeps its fraction.
    if (operator === '*' && [left, right].some((factor) => factor && isFraction(factor))) return undefined;
    if (operator === '*' || operator === '<<') return a === 0 || b === 0 ? 0 : this.combined(a, b, (x, y) => x * y);
    if (operator === '+' || operator === '-') return this.combined(a, b, (x, y) => (operator === '+' ? x + y : x - y));
    return undefined;
  }

  private agreed(site: Site): Residue {
    const residues = definitionsOf(site)?.map((each) =>
      each.isUnknown || each.isOpen ? undefined : this.of(each.site),
    );
    const known = new Set(residues?.filter((residue) => residue !== OPEN) ?? [undefined]);
    if (known.size === 0) return residues?.[0];
    return known.size === 1 ? [...known][0] : undefined;
  }
}

export function residueOf(site: Site, modulus: number): number | undefined {
  const residue = new Residues(modulus).of(site);
  return residue === OPEN ? undefined : residue;
}
