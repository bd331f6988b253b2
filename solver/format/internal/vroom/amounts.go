package vroom

import (
	"math"
	"slices"
)

// mostAmounts bounds the length of a list of amounts.
const mostAmounts = 1000

// A dimension is one position in the lists of amounts and capacities. The zero dimension is not read.
type dimension struct {
	position int
	// divisor brings its amounts within the model's bounds.
	divisor float64
	// total is that of all deliveries and pickups.
	total float64
}

func (d dimension) isIn(amounts []float64) bool { return d.divisor > 0 && d.position < len(amounts) }

func (d dimension) amountIn(amounts []float64) float64 {
	if !d.isIn(amounts) {
		return 0
	}
	return amounts[d.position] / d.divisor
}

// limitIn is 0 for no limit. That is also what a huge capacity is, if all the goods together would fit it.
func (d dimension) limitIn(capacity []float64) float64 {
	limit := d.amountIn(capacity)
	if !d.isIn(capacity) || limit > mostLimit && capacity[d.position] >= d.total {
		return 0
	}
	return max(limit, leastLimit)
}

func hasAny(amounts []float64) bool {
	return slices.ContainsFunc(amounts, func(amount float64) bool { return amount != 0 })
}

func (j *job) delivers() bool {
	amounts, _ := j.delivered()
	return hasAny(amounts)
}

// An amountList is a capacity, a delivery or a pickup, with its place in the file.
type amountList struct {
	path    string
	amounts []float64
}

// chooseDimensions decides which amounts are weight and volume.
func (r *reader) chooseDimensions() {
	first := r.checkAmounts()
	if r.err != nil {
		return
	}
	if len(first.amounts) > mostAmounts {
		r.fail(first.path, "has %d amounts, over the limit of %d", len(first.amounts), mostAmounts)
		return
	}
	dimensions := make([]dimension, len(first.amounts))
	for i := range dimensions {
		dimensions[i] = r.measure(i)
	}
	if len(dimensions) > 2 {
		dimensions = r.reduceToTwo(first.path, dimensions)
	}
	for _, d := range dimensions {
		if d.divisor > 1 {
			r.notes.Add("the amounts at [%d] are over %.0f, so they are shown in thousands", d.position, mostLimit)
		}
	}
	dimensions = append(dimensions, dimension{}, dimension{})
	r.weight = dimensions[0]
	r.volume = dimensions[1]
}

// checkAmounts makes sure that all lists of amounts are of one length, and gives the first.
func (r *reader) checkAmounts() (first amountList) {
	check := func(path string, amounts []float64) {
		r.checkNotNegative(path, amounts...)
		if first.path == "" {
			first = amountList{path: path, amounts: amounts}
		}
		if len(amounts) != len(first.amounts) {
			r.refuseIf(len(amounts) > max(2, len(first.amounts)), path, "more amounts than "+first.path+" has")
			r.fail(path, "has a length of %d, but %s has %d; give each list the same amounts",
				len(amounts), first.path, len(first.amounts))
		}
	}
	hasCapacity := slices.ContainsFunc(r.Vehicles, func(v vehicle) bool { return len(v.Capacity) > 0 })
	for _, v := range r.Vehicles {
		if hasCapacity {
			check(v.path+".capacity", v.Capacity)
		}
	}
	for i := range r.Jobs {
		delivered, key := r.Jobs[i].delivered()
		if len(delivered) > 0 {
			check(jobPath(i)+"."+key, delivered)
		}
		if len(r.Jobs[i].Pickup) > 0 {
			check(jobPath(i)+".pickup", r.Jobs[i].Pickup)
		}
	}
	if !hasCapacity && first.path != "" {
		r.notes.Add(`jobs have amounts, but no vehicle has a "capacity", which VROOM refuses; there is no limit`)
	}
	hasOldAndNew := func(j job) bool { return hasAny(j.Amount) && (j.Delivery != nil || j.Pickup != nil) }
	if at := slices.IndexFunc(r.Jobs, hasOldAndNew); at >= 0 {
		r.notes.Add(`as in VROOM, "amount" is passed over beside a delivery or a pickup, as in %s`, jobPath(at))
	}
	return first
}

// measure adds up a dimension. It has it read in thousands if it has amounts or limits that the model does not take.
func (r *reader) measure(position int) dimension {
	d := dimension{position: position, divisor: 1}
	largest := 0.0
	for i := range r.Jobs {
		delivered, _ := r.Jobs[i].delivered()
		delivery := d.amountIn(delivered)
		pickup := d.amountIn(r.Jobs[i].Pickup)
		d.total += delivery + pickup
		largest = max(largest, delivery, pickup)
	}
	for i := range r.Vehicles {
		largest = max(largest, d.limitIn(r.Vehicles[i].Capacity))
	}
	if largest > mostLimit {
		d.divisor = 1000
	}
	return d
}

// reduceToTwo keeps the dimensions that can bind. One in which each job has 1 can be a limit of stops.
func (r *reader) reduceToTwo(path string, dimensions []dimension) []dimension {
	binding := slices.DeleteFunc(dimensions, func(d dimension) bool { return d.total <= r.leastCapacity(d) })
	if len(binding) < len(dimensions) {
		r.notes.Add("amounts of which any vehicle could carry all are passed over")
	}
	if at := slices.IndexFunc(binding, r.countsJobs); len(binding) > 2 && at >= 0 {
		r.stops = binding[at]
		binding = slices.Delete(binding, at, at+1)
		r.notes.Add("each job has 1 at [%d] of its amounts, so that capacity is read as maxStops", r.stops.position)
	}
	if len(binding) > 2 {
		r.refuse(path, "more than two amounts that can bind, which are read as weight and volume")
		return nil
	}
	for i, d := range binding {
		r.notes.Add("the amounts at [%d] are read as %s", d.position, []string{"weight", "volume"}[i])
	}
	return binding
}

func (r *reader) leastCapacity(d dimension) float64 {
	least := math.Inf(1)
	for _, v := range r.Vehicles {
		if d.isIn(v.Capacity) {
			least = min(least, v.Capacity[d.position])
		}
	}
	return least
}

func (r *reader) countsJobs(d dimension) bool {
	isOtherwise := func(j job) bool {
		delivered, _ := j.delivered()
		return d.amountIn(delivered) != 1 || d.amountIn(j.Pickup) != 0
	}
	return r.leastCapacity(d) >= 1 && !slices.ContainsFunc(r.Jobs, isOtherwise)
}
