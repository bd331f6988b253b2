package vroom

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/model"
)

func jobPath(i int) string { return fmt.Sprintf("jobs[%d]", i) }

func (r *reader) addJobs() {
	hasPriorities := slices.ContainsFunc(r.Jobs, func(j job) bool { return j.Priority != 0 })
	if hasPriorities {
		r.notes.Add("VROOM adds priorities up; here no number of lower jobs makes up for a higher one")
	}
	for i := 0; i < len(r.Jobs) && r.err == nil; i++ {
		customer, row := r.readJob(jobPath(i), &r.Jobs[i])
		if hasPriorities {
			customer.Priority = new(r.Jobs[i].Priority)
		}
		r.in.Customers = append(r.in.Customers, customer)
		r.jobRows = append(r.jobRows, row)
	}
	r.checkSetUps()
}

// readJob gives a customer and its index in the matrices.
func (r *reader) readJob(path string, given *job) (c model.Customer, row int) {
	r.refuseIf(len(given.SetupPerType) > 0, path+".setup_per_type", "times that depend on the vehicle")
	r.refuseIf(len(given.ServicePerType) > 0, path+".service_per_type", "times that depend on the vehicle")
	c.Location, row = r.readPlace(path+".location", given.Location, given.LocationIndex)
	c.Name = r.readID(path, given.ID)
	c.Service = seconds(given.Setup + given.Service)
	c.Skills = skillNames(given.Skills)

	if given.Delivery == nil && given.Pickup == nil {
		c.Weight, c.Volume = r.readAmounts(path+".amount", given.Amount, 0)
	} else {
		c.Weight, c.Volume = r.readAmounts(path+".delivery", given.Delivery, 0)
	}
	weight, volume := r.readAmounts(path+".pickup", given.Pickup, 0)
	if weight+volume > 0 {
		c.Items = []model.Item{{Name: "pickup", Weight: weight, Volume: volume, Pickup: true}}
	}

	var windows []model.Window
	for i, ends := range given.TimeWindows {
		windows = append(windows, r.readWindow(fmt.Sprintf("%s.time_windows[%d]", path, i), ends))
	}
	if len(windows) == 1 {
		c.Window = &windows[0]
	} else {
		c.Windows = windows
	}
	if given.Description != "" {
		c.Details = map[string]string{"description": cell.Clip(cell.Printable(given.Description), model.MaxDetail)}
	}
	return c, row
}

// checkSetUps refuses a set-up at a place with several jobs. VROOM spends it once there, and we would for each.
func (r *reader) checkSetUps() {
	jobsAt := map[string]int{}
	lastSetUpAt := map[string]int{}
	for i, row := range r.jobRows {
		place := strconv.Itoa(row)
		if row <= noRow {
			place = fmt.Sprint(r.Jobs[i].Location)
		}
		jobsAt[place]++
		if r.Jobs[i].Setup > 0 {
			lastSetUpAt[place] = i
		}
	}
	for _, place := range slices.Sorted(maps.Keys(lastSetUpAt)) {
		r.refuseIf(jobsAt[place] > 1, jobPath(lastSetUpAt[place])+".setup", "a set-up that jobs at one place share")
	}
}
