package setpart

import (
	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/random"
)

// routeCount chooses how many routes a region is asked for.
type routeCount struct {
	*tuning.Fleet
	// fewerPay is set if the last region with one route fewer promised more than the last other.
	fewerPay bool
	// usualDualityGap is that of the last region that was not asked for one route fewer.
	usualDualityGap float64
	// misses counts the regions with one route fewer, since one gave a better solution.
	misses float64
}

// note takes the share of a region's cost that its lower bound left to gain,
// and whether any was gained.
func (c *routeCount) note(fewer bool, dualityGap float64, better bool) {
	switch {
	case !fewer:
		c.usualDualityGap = dualityGap
	case better:
		c.fewerPay = false
		c.misses = 0
	default:
		c.fewerPay = dualityGap > max(c.usualDualityGap, 0)
		c.misses++
	}
}

// fix mostly asks a region for an exact number of routes, given how full their
// floors would be with one fewer. Left free, the relaxation takes a fraction of
// a vehicle, and its duals suit no real solution.
func (c *routeCount) fix(r *region, fill float64, source *random.Source) {
	chance := c.ExactChance
	if !c.fewerPay {
		hope := min(1, (c.HopelessFill-fill)/(c.HopelessFill-c.ReachableFill))
		chance = c.FewerChance / (1 + c.FewerFading*c.misses) * hope
	}
	if fill < 1 && source.Chance(chance) {
		r.Limits[0] = r.routes - 1
		r.Exact = true
	} else if source.Chance(c.ExactChance) {
		r.Limits[0] = r.routes
		r.Exact = true
	}
}
