package verify

// checkLimits holds a duty to its vehicle's limits on the whole day, other than those of the clock. It reports
// whether the duty passes a limit that a single day may pass if it is marked as late.
func (c *Checker) checkLimits(f *faults, d duty, nodes []int, in scope) (overLimit bool) {
	checkTripCount(f, d)
	checkMaxStops(f, d)
	return checkMaxDistance(f, d, c.fullLength(nodes), in)
}

func checkTripCount(f *faults, d duty) {
	if most := d.vehicle.Trips(); len(d.trips) > most {
		f.add(d.path(0), "makes %d trips, but %s may make %d", len(d.trips), d.vehicle.Name, most)
	}
}

func checkMaxStops(f *faults, d duty) {
	stops := 0
	for i := range d.trips {
		stops += len(d.trips[i].Stops)
	}
	if most := d.vehicle.MaxStops; most > 0 && stops > most {
		f.add(d.path(0), "makes %d stops, over the maxStops of %d", stops, most)
	}
}

func checkMaxDistance(f *faults, d duty, distance float64, in scope) (tooFar bool) {
	// The search adds the legs in another order, which may round differently.
	const slack = 1 + 2e-12
	most := d.vehicle.MaxDistance
	tooFar = most > 0 && distance > most*slack
	if tooFar && !d.mayBeLate(in) {
		f.add(d.path(0), "drives %.10g, over the maxDistance of %.10g", distance, most)
	}
	return tooFar
}
