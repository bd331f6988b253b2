package vroom

import (
	"fmt"
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/model"
)

func jobPath(i int) string { return fmt.Sprintf("jobs[%d]", i) }

// addJobs makes the customers, but for their times.
func (r *reader) addJobs() {
	hasPriorities := slices.ContainsFunc(r.Jobs, func(j job) bool { return j.Priority != 0 })
	if hasPriorities {
		r.notes.Add("VROOM adds priorities up; here no number of lower jobs makes up for a higher one")
	}
	types := map[string]bool{}
	for i := range r.Vehicles {
		types[r.Vehicles[i].Type] = true
	}
	firstWithID := map[string]int{}
	for i := 0; i < len(r.Jobs) && r.err == nil; i++ {
		given := &r.Jobs[i]
		path := jobPath(i)
		given.Setup = r.timeForAll(path+".setup", given.Setup, given.SetupPerType, types)
		given.Service = r.timeForAll(path+".service", given.Service, given.ServicePerType, types)
		customer, row := r.readJob(path, given)
		if first, isTaken := firstWithID[customer.Name]; isTaken {
			r.fail(path+".id", "%s is already the id of %s", customer.Name, jobPath(first))
		}
		firstWithID[customer.Name] = i
		if hasPriorities {
			customer.Priority = new(given.Priority)
		}
		r.in.Customers = append(r.in.Customers, customer)
		r.jobRows = append(r.jobRows, row)
	}
}

// timeForAll gives the set-up or service time that a job has with every type of vehicle in the problem.
func (r *reader) timeForAll(path string, usual float64, byType map[string]float64, types map[string]bool) float64 {
	var times []float64
	for name, own := range byType {
		if types[name] {
			times = append(times, own)
		}
	}
	if len(times) < len(types) {
		times = append(times, usual)
	}
	r.checkNotNegative(path, times...)
	r.refuseIf(slices.Min(times) != slices.Max(times), path+"_per_type", "times that depend on the vehicle")
	return times[0]
}

// readJob gives a customer and its index in the matrices.
func (r *reader) readJob(path string, given *job) (c model.Customer, row int) {
	c.Location, row = r.readPlace(path+".location", given.Location, given.LocationIndex)
	c.Name = r.readID(path, given.ID)
	c.Skills = skillNames(given.Skills)

	delivered, _ := given.delivered()
	c.Weight = r.weight.amountIn(delivered)
	c.Volume = r.volume.amountIn(delivered)
	pickup := model.Item{
		Name:   "pickup",
		Weight: r.weight.amountIn(given.Pickup),
		Volume: r.volume.amountIn(given.Pickup),
		Pickup: true,
	}
	if pickup.Weight+pickup.Volume > 0 {
		c.Items = []model.Item{pickup}
	}
	if given.Description != "" {
		c.Details = map[string]string{"description": cell.Clip(cell.Printable(given.Description), model.MaxDetail)}
	}
	return c, row
}

// addServices sets how long each job takes. VROOM spends a set-up only on arriving from another place. Where that can
// make a difference, the set-up is a part of the way to its job. A window would then hold the end of the set-up, and
// not its start.
func (r *reader) addServices() {
	jobsAt := map[placeKey]int{}
	for i, row := range r.jobRows {
		jobsAt[keyOf(r.in.Customers[i].Location, row)]++
	}
	isStart := map[string]bool{}
	for _, v := range r.in.Vehicles {
		isStart[v.Depot] = true
	}
	r.setUpsOnArrival = make([]float64, len(r.Jobs))
	hasNeedlessSetUp := false
	for i := range r.Jobs {
		given := &r.Jobs[i]
		place := keyOf(r.in.Customers[i].Location, r.jobRows[i])
		spent := given.Setup + given.Service
		switch {
		case given.Setup == 0, jobsAt[place] == 1 && !isStart[r.depotNames[place]]:
		case r.hasMatrix() && len(given.TimeWindows) == 0:
			r.setUpsOnArrival[i] = r.clock.length(given.Setup).Seconds()
			spent = given.Service
		case jobsAt[place] > 1:
			r.refuse(jobPath(i)+".setup", "a set-up that jobs at one place share, unless there is a matrix and "+
				"the job has no time_windows")
		default:
			hasNeedlessSetUp = true
		}
		r.in.Customers[i].Service = r.clock.length(spent)
	}
	if hasAny(r.setUpsOnArrival) {
		r.notes.Add("as in VROOM, a setup is not spent where the vehicle already stands; " +
			"for jobs at such places it counts as a part of the way there")
	}
	if hasNeedlessSetUp {
		r.notes.Add("a setup at a vehicle's start is always spent, though VROOM spares it if that job comes first")
	}
}
