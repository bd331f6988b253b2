package format

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

// vroom is a problem in VROOM's JSON. What we do not model is kept raw, to be refused by name.
type vroom struct {
	Jobs      []vroomJob             `json:"jobs"`
	Vehicles  []vroomVehicle         `json:"vehicles"`
	Matrices  map[string]vroomMatrix `json:"matrices"`
	Matrix    [][]float64            `json:"matrix"`
	Shipments []json.RawMessage      `json:"shipments"`
	// Options are those of vroom-express, about its output.
	Options json.RawMessage `json:"options"`

	options Options
	// midnight is the timestamp from which clocks count.
	midnight float64
	// rows has the index in the matrices of each node.
	rows []int
	err  error
}

type vroomJob struct {
	ID             *uint64            `json:"id"`
	Description    string             `json:"description"`
	Location       []float64          `json:"location"`
	LocationIndex  *int               `json:"location_index"`
	Setup          float64            `json:"setup"`
	Service        float64            `json:"service"`
	Amount         []float64          `json:"amount"`
	Delivery       []float64          `json:"delivery"`
	Pickup         []float64          `json:"pickup"`
	Skills         []uint64           `json:"skills"`
	Priority       int                `json:"priority"`
	TimeWindows    [][]float64        `json:"time_windows"`
	SetupPerType   map[string]float64 `json:"setup_per_type"`
	ServicePerType map[string]float64 `json:"service_per_type"`
}

type vroomVehicle struct {
	ID            *uint64           `json:"id"`
	Profile       string            `json:"profile"`
	Description   string            `json:"description"`
	Type          string            `json:"type"`
	Start         []float64         `json:"start"`
	StartIndex    *int              `json:"start_index"`
	End           []float64         `json:"end"`
	EndIndex      *int              `json:"end_index"`
	Capacity      []float64         `json:"capacity"`
	Costs         vroomCosts        `json:"costs"`
	Skills        []uint64          `json:"skills"`
	TimeWindow    []float64         `json:"time_window"`
	SpeedFactor   *float64          `json:"speed_factor"`
	MaxTasks      *int              `json:"max_tasks"`
	MaxTravelTime *float64          `json:"max_travel_time"`
	MaxDistance   *float64          `json:"max_distance"`
	Breaks        []json.RawMessage `json:"breaks"`
	Steps         []json.RawMessage `json:"steps"`
}

var nullInList = regexp.MustCompile(`[\[,]\s*null\s*[,\]]`)

func isVROOM(text string) bool {
	return strings.HasPrefix(strings.TrimSpace(text), "{") && strings.Contains(text, `"vehicles"`) && (strings.Contains(text, `"jobs"`) || strings.Contains(text, `"shipments"`))
}

func readVROOM(text string, options Options) (*model.Instance, error) {
	f, decoder := &vroom{options: options}, json.NewDecoder(strings.NewReader(text))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(f); err != nil {
		line := 0
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			line = 1 + strings.Count(text[:syntax.Offset], "\n")
		} else if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			return nil, errorAt(1+strings.Count(text[:min(int(wrong.Offset), len(text))], "\n"), "%s of this VROOM problem may not be a %s", wrong.Field, wrong.Value)
		}
		return nil, errorAt(line, "the VROOM problem cannot be read: %s", strings.TrimPrefix(err.Error(), "json: "))
	}
	// The decoder would take it for 0.
	if at := nullInList.FindStringIndex(text); at != nil {
		return nil, errorAt(1+strings.Count(text[:at[1]], "\n"), "a list of this VROOM problem has null in place of a value")
	}
	f.refuseIf(decoder.More(), "the file", "more than one problem")
	f.refuseIf(len(f.Shipments) > 0, "shipments", "goods from one stop to another")
	if f.err == nil && (len(f.Jobs) == 0 || len(f.Vehicles) == 0 || len(f.Jobs) > model.MaxCustomers || len(f.Vehicles) > model.MaxCustomers) {
		return nil, errorAt(0, "a VROOM problem needs jobs and vehicles, up to %d of each", model.MaxCustomers)
	}
	in := &model.Instance{}
	f.findMidnight()
	depotRows := f.addFleet(in)
	f.addJobs(in)
	if f.err == nil {
		f.rows = slices.Concat(depotRows[:1], f.rows, depotRows[1:])
		f.addTravel(in)
	}
	if f.err != nil {
		return nil, f.err
	}
	in.Vehicles = grouped(in.Vehicles)
	return in, nil
}

func (f *vroom) fail(path, format string, args ...any) {
	f.err = cmp.Or(f.err, errorAt(0, "%s: %s", path, fmt.Sprintf(format, args...)))
}

func (f *vroom) refuseIf(used bool, path, what string) {
	if used {
		f.fail(path, "Stowroute does not model %s", what)
	}
}

// findMidnight has timestamps count from the start of their first day.
func (f *vroom) findMidnight() {
	const day = 24 * 60 * 60
	first := math.Inf(1)
	note := func(w []float64) {
		if len(w) == 2 && w[0] > 0 {
			first = min(first, w[0])
		}
	}
	for i := range f.Vehicles {
		note(f.Vehicles[i].TimeWindow)
	}
	for i := range f.Jobs {
		for _, w := range f.Jobs[i].TimeWindows {
			note(w)
		}
	}
	if first > model.NeverCloses.Seconds() && !math.IsInf(first, 1) {
		f.midnight = math.Floor(first/day) * day
		f.options.note("its times are timestamps, so clocks count from %s UTC", time.Unix(int64(min(f.midnight, 1<<40)), 0).UTC().Format("2006-01-02 15:04"))
	}
}

func seconds(value float64) time.Duration {
	return time.Duration(min(max(value, 0), model.NeverCloses.Seconds())*1000) * time.Millisecond
}

func (f *vroom) window(path string, w []float64) model.Window {
	if len(w) != 2 || w[1] < w[0] || w[1] < f.midnight || w[0]-f.midnight > model.NeverCloses.Seconds() {
		f.fail(path, "must be a start and an end, within %.0f hours of the others", model.NeverCloses.Hours())
		return model.Window{}
	}
	return model.Window{Open: seconds(w[0] - f.midnight), Close: seconds(w[1] - f.midnight)}
}

// place gives the row too, which is -1 without a matrix.
func (f *vroom) place(path string, lonLat []float64, index *int) (place model.Location, row int) {
	if len(lonLat) == 2 {
		place.Geo = &model.Geo{Lon: lonLat[0], Lat: lonLat[1]}
	}
	switch hasMatrix := f.Matrix != nil || len(f.Matrices) > 0; {
	case hasMatrix && index != nil:
		return place, *index
	case hasMatrix:
		f.fail(path+"_index", "is needed beside a matrix")
	case place.Geo == nil:
		f.fail(path, "must be [lon, lat]")
	}
	return place, -1
}

// amounts takes the first as weight and the second as volume.
func (f *vroom) amounts(path string, given []float64, least float64) (weight, volume float64) {
	f.refuseIf(len(given) > 2, path, "more than two amounts, which are read as weight and volume")
	var both [2]float64
	for i := range min(len(given), 2) {
		both[i] = max(given[i], least)
	}
	return both[0], both[1]
}

func skillNames(skills []uint64) (names []string) {
	for _, skill := range slices.Compact(slices.Sorted(slices.Values(skills))) {
		names = append(names, strconv.FormatUint(skill, 10))
	}
	return names
}

func (f *vroom) id(path string, id *uint64) string {
	if id == nil {
		f.fail(path+".id", "is needed")
		return ""
	}
	return strconv.FormatUint(*id, 10)
}

// addFleet gives each vehicle a type of its own, and returns the rows of the depots.
func (f *vroom) addFleet(in *model.Instance) (rows []int) {
	var depots []model.Depot
	depotAt := func(path string, lonLat []float64, index *int) string {
		place, row := f.place(path, lonLat, index)
		for i, d := range depots {
			if rows[i] == row && (row >= 0 || reflect.DeepEqual(d.Location, place)) {
				return d.Name
			}
		}
		name := model.MainDepot
		if len(depots) > 0 {
			name += "-" + strconv.Itoa(len(depots)+1)
		}
		depots, rows = append(depots, model.Depot{Name: name, Location: place}), append(rows, row)
		return name
	}
	for i := 0; i < len(f.Vehicles) && f.err == nil; i++ {
		given, path := &f.Vehicles[i], fmt.Sprintf("vehicles[%d]", i)
		f.refuseIf(given.Start == nil && given.StartIndex == nil, path+".start", "a route that begins at its first job")
		f.refuseIf(len(given.Breaks) > 0, path+".breaks", "breaks at set times; its own come after so much driving")
		f.refuseIf(len(given.Steps) > 0, path+".steps", "a route to begin from in the problem; see --start and pins")
		f.refuseIf(given.SpeedFactor != nil && *given.SpeedFactor != 1, path+".speed_factor", "vehicles of different speeds")
		f.refuseIf(cmp.Or(given.Profile, "car") != f.profile(), path+".profile", "several profiles in one plan")
		f.refuseIf(given.MaxTasks != nil && *given.MaxTasks < 1, path+".max_tasks", "a vehicle with no stops")
		v := model.Vehicle{Name: given.Type, Count: 1, IDs: &[]string{"vehicle-" + f.id(path, given.ID)}, FixedCost: given.Costs.Fixed, Depot: depotAt(path+".start", given.Start, given.StartIndex)}
		if given.End == nil && given.EndIndex == nil {
			v.End = &model.End{Open: true}
		} else if end := depotAt(path+".end", given.End, given.EndIndex); end != v.Depot {
			v.End = &model.End{Depot: end}
		}
		// To us a capacity of 0 is none.
		v.Capacity, v.Volume = f.amounts(path+".capacity", given.Capacity, 0.001)
		if v.MaxStops = *cmp.Or(given.MaxTasks, new(0)); len(given.Skills) > 0 {
			v.Skills = new(skillNames(given.Skills))
		}
		if given.TimeWindow != nil {
			v.Window = new(f.window(path+".time_window", given.TimeWindow))
		}
		in.Vehicles = append(in.Vehicles, v)
	}
	if f.err == nil {
		in.Depot, in.Depots = model.Depot{Location: depots[0].Location}, depots[1:]
	}
	return rows
}

func (f *vroom) profile() string { return cmp.Or(f.Vehicles[0].Profile, "car") }

func (f *vroom) addJobs(in *model.Instance) {
	prioritised := slices.ContainsFunc(f.Jobs, func(j vroomJob) bool { return j.Priority != 0 })
	if prioritised {
		f.options.note("VROOM adds priorities up; here no number of lower jobs makes up for a higher one")
	}
	atPlace, setUp := map[string]int{}, map[string]string{}
	for i := 0; i < len(f.Jobs) && f.err == nil; i++ {
		job, path := &f.Jobs[i], fmt.Sprintf("jobs[%d]", i)
		f.refuseIf(len(job.SetupPerType) > 0, path+".setup_per_type", "times that depend on the vehicle")
		f.refuseIf(len(job.ServicePerType) > 0, path+".service_per_type", "times that depend on the vehicle")
		location, row := f.place(path+".location", job.Location, job.LocationIndex)
		c := model.Customer{Name: f.id(path, job.ID), Location: location, Service: seconds(job.Setup + job.Service), Skills: skillNames(job.Skills)}
		if c.Weight, c.Volume = f.amounts(path+".delivery", job.Delivery, 0); job.Delivery == nil && job.Pickup == nil {
			c.Weight, c.Volume = f.amounts(path+".amount", job.Amount, 0)
		}
		if weight, volume := f.amounts(path+".pickup", job.Pickup, 0); weight+volume > 0 {
			c.Items = []model.Item{{Name: "pickup", Weight: weight, Volume: volume, Pickup: true}}
		}
		for k, w := range job.TimeWindows {
			c.Windows = append(c.Windows, f.window(fmt.Sprintf("%s.time_windows[%d]", path, k), w))
		}
		if len(c.Windows) == 1 {
			c.Window, c.Windows = &c.Windows[0], nil
		}
		if prioritised {
			c.Priority = &job.Priority
		}
		if job.Description != "" {
			c.Details = map[string]string{"description": clip(printable(job.Description), model.MaxDetail)}
		}
		place := fmt.Sprint(row)
		if row < 0 {
			place = fmt.Sprint(job.Location)
		}
		if atPlace[place]++; job.Setup > 0 {
			setUp[place] = path + ".setup"
		}
		in.Customers, f.rows = append(in.Customers, c), append(f.rows, row)
	}
	for _, place := range slices.Sorted(maps.Keys(setUp)) {
		f.refuseIf(atPlace[place] > 1, setUp[place], "a set-up that jobs at one place share")
	}
}

// grouped joins vehicles that differ only in their ids.
func grouped(vehicles []model.Vehicle) (types []model.Vehicle) {
	const mostCompared = 300 // over the limit of types, which validation names
	for _, v := range vehicles {
		at := slices.IndexFunc(types[:min(len(types), mostCompared)], func(t model.Vehicle) bool {
			t.Count, t.IDs = v.Count, v.IDs
			return reflect.DeepEqual(t, v)
		})
		if at < 0 {
			types = append(types, v)
		} else {
			types[at].Count, *types[at].IDs = types[at].Count+1, append(*types[at].IDs, *v.IDs...)
		}
	}
	taken := map[string]bool{"": true}
	for i := range types {
		if name := types[i].Name; taken[name] {
			types[i].Name = cmp.Or(name, "type") + "-" + strconv.Itoa(i+1)
		}
		taken[types[i].Name] = true
	}
	return types
}
