package verify

import "time"

// distance is that of a leg. It is zero if the Checker gives up on the way round a closed road.
func (c *Checker) distance(from, to int) float64 {
	if err := c.roads.FindWayRound(c.ctx, from, to); err != nil {
		return 0
	}
	return c.roads.Distance(from, to)
}

// driveTime is like distance, for the time of a leg.
func (c *Checker) driveTime(from, to int) time.Duration {
	if err := c.roads.FindWayRound(c.ctx, from, to); err != nil {
		return 0
	}
	return c.roads.Time(from, to)
}
