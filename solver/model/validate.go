package model

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

const (
	maxVehicleTypes = 256
	maxNameLength   = 63
	maxSamples      = 5000
	maxDays         = 2000
	maxSize         = 1e6 // in thousandths it fits 32 bits, and an area 64
	maxWeight       = 1e9
	maxMagnitude    = 1e9 // of a coordinate, a distance or a cost
	maxTime         = 500 * time.Hour
)

// FieldError is a fault in the input, and its place.
type FieldError struct {
	// Path is spelled as in a RoutingPlan's spec, such as
	// instance.customers[3].items[0].width.
	Path    string
	Message string
}

func (e *FieldError) Error() string { return e.Path + ": " + e.Message }

func fault(path, format string, args ...any) *FieldError {
	return &FieldError{Path: path, Message: fmt.Sprintf(format, args...)}
}

// under moves the error, if any, below a parent field.
func (e *FieldError) under(format string, args ...any) *FieldError {
	if e != nil {
		e.Path = strings.TrimSuffix(fmt.Sprintf(format, args...)+"."+e.Path, ".")
	}
	return e
}

// Validate returns the problem's first fault as a [*FieldError], or nil. A
// customer whom no vehicle can serve is no fault: it ends up unserved.
func (p *Problem) Validate() error {
	if err := cmp.Or(
		p.checkCustomers().under("instance"),
		p.checkDepot().under("instance.depot"),
		p.checkDepots().under("instance"),
		p.checkVehicles().under("instance"),
		p.checkIDs().under("instance"),
		p.checkAccess().under("instance"),
		p.checkTravel().under("instance.travel"),
		p.checkLocations().under("instance"),
		p.checkUncertainty().under("uncertainty"),
		p.checkCommitments(),
	); err != nil {
		return err
	}
	return nil
}

func (in *Instance) checkDepot() *FieldError {
	return cmp.Or(in.Depot.check(), in.Depot.Window.check())
}

func (in *Instance) checkVehicles() *FieldError {
	switch n := len(in.Vehicles); {
	case n == 0:
		return fault("vehicles", "at least one vehicle type is needed")
	case n > maxVehicleTypes:
		return fault("vehicles", "%d types are over the limit of %d", n, maxVehicleTypes)
	}
	needsFloor := false
	for i := range in.Customers {
		needsFloor = needsFloor || slices.ContainsFunc(in.Customers[i].Items, func(it Item) bool { return it.Sized() })
	}
	names := map[string]int{}
	for i := range in.Vehicles {
		v := &in.Vehicles[i]
		err := cmp.Or(
			checkUnique(names, v.Name, i, "vehicles"),
			checkRange("count", float64(v.Count), 0, math.MaxInt32),
			checkWeight("capacity", v.Capacity),
			checkRange("fixedCost", v.FixedCost, 0, maxMagnitude),
			checkRange("distanceCost", v.Rate(), 0, maxMagnitude),
			checkTime("maxShift", v.MaxShift),
			checkRange("maxDistance", v.MaxDistance, 0, maxMagnitude),
			in.checkVehicleRules(v),
			v.checkCargoSpace(),
		)
		if needsFloor && (v.Width == 0 || v.Length == 0) {
			err = cmp.Or(err, fault(map[bool]string{true: "width", false: "length"}[v.Width == 0], "is needed, and must be above 0, since customers have items"))
		}
		if needsFloor || v.Width != 0 || v.Length != 0 {
			err = cmp.Or(err, checkSize("width", v.Width), checkSize("length", v.Length))
		}
		if err != nil {
			return err.under("vehicles[%d]", i)
		}
	}
	return nil
}

func (in *Instance) checkCustomers() *FieldError {
	switch n := len(in.Customers); {
	case n == 0:
		return fault("customers", "at least one customer is needed")
	case n > MaxCustomers:
		return fault("customers", "%d customers are over the limit of %d; split the plan", n, MaxCustomers)
	}
	names := make(map[string]int, len(in.Customers))
	pieces := 0
	for i := range in.Customers {
		c := &in.Customers[i]
		err := cmp.Or(
			checkUnique(names, c.Name, i, "customers"),
			checkNumber(c.Number),
			c.check(),
			checkWeight("weight", c.Weight),
			checkProbability(c.Probability),
			checkRange("priority", float64(c.Importance()), 0, MaxPriority),
			c.Window.check(),
			checkTime("service", c.Service),
			checkDetails(c.Details),
			c.checkRules(),
		)
		for j := range c.Items {
			err = cmp.Or(err, cmp.Or(c.Items[j].check(), c.Items[j].checkGoods()).under("items[%d]", j))
			if c.Items[j].Sized() {
				pieces += c.Items[j].Pieces()
			}
		}
		if err == nil {
			err = c.checkTotals()
		}
		if err != nil {
			if c.Name != "" && err.Path != "name" {
				err.Message += fmt.Sprintf(" (customer %q)", c.Name)
			}
			return err.under("customers[%d]", i)
		}
	}
	if pieces > MaxPieces {
		return fault("customers", "%d pieces are over the limit of %d; split the plan", pieces, MaxPieces)
	}
	return nil
}

func (it *Item) check() *FieldError {
	switch {
	case !it.Sized():
		return cmp.Or(checkName(it.Name, MaxItemName), checkRange("count", float64(it.Count), 0, maxMagnitude))
	case it.Count > MaxPieces:
		return fault("count", "%d pieces are over the limit of %d", it.Count, MaxPieces)
	}
	return cmp.Or(
		checkName(it.Name, MaxItemName),
		checkSize("width", it.Width),
		checkSize("length", it.Length),
		checkRange("count", float64(it.Count), 0, MaxPieces),
	)
}

func checkDetails(details map[string]string) *FieldError {
	if len(details) > MaxDetails {
		return fault("details", "%d entries are over the limit of %d", len(details), MaxDetails)
	}
	for _, key := range slices.Sorted(maps.Keys(details)) {
		if n := max(utf8.RuneCountInString(key), utf8.RuneCountInString(details[key])); n > MaxDetail {
			return fault(fmt.Sprintf("details[%.40q]", key), "has %d characters, over the limit of %d", n, MaxDetail)
		}
	}
	return nil
}

func (l Location) check() *FieldError {
	switch {
	case l.Point != nil && l.Geo != nil:
		return fault("point", "give either point or lat and lon, not both")
	case l.Point != nil:
		return cmp.Or(
			checkRange("point[0]", l.Point.X, -maxMagnitude, maxMagnitude),
			checkRange("point[1]", l.Point.Y, -maxMagnitude, maxMagnitude))
	case l.Geo != nil:
		return cmp.Or(checkRange("lat", l.Geo.Lat, -90, 90), checkRange("lon", l.Geo.Lon, -180, 180))
	}
	return nil
}

// checkLocations makes sure that every distance is defined.
func (in *Instance) checkLocations() *FieldError {
	var first *Location
	for node := range in.Nodes() {
		var err *FieldError
		switch l := in.location(node); {
		case *l == Location{}:
			if in.Travel.Distances == nil {
				err = fault("", "needs a point, or lat and lon, unless travel.distances is given")
			}
		case first == nil:
			first = l
		case (l.Point == nil) != (first.Point == nil):
			err = fault("", "point cannot be mixed with lat and lon; use one kind throughout")
		}
		if err != nil && node == 0 {
			return err.under("depot")
		} else if err != nil && node > len(in.Customers) {
			return err.under("depots[%d]", node-len(in.Customers)-1)
		} else if err != nil {
			return err.under("customers[%d]", node-1)
		}
	}
	return nil
}

func (w *Window) check() *FieldError {
	if w == nil {
		return nil
	}
	if w.Close < w.Open {
		return fault("window", "closes before it opens; past midnight, count the hours on, as in 25:30")
	}
	return cmp.Or(checkTime("window.open", w.Open), checkTime("window.close", w.Close))
}

func (in *Instance) checkTravel() *FieldError {
	t := &in.Travel
	switch t.Rounding {
	case "", Unrounded, Nearest, DownToTenth, Thousandth:
	default:
		return fault("rounding", "%q is not one of None, Nearest, DownToTenth and Thousandth", t.Rounding)
	}
	nodes := in.Nodes()
	for i, road := range t.Closed {
		if min(road.From, road.To) < 0 || max(road.From, road.To) >= nodes || road.From == road.To {
			return fault(fmt.Sprintf("closed[%d]", i), "must lead from one place of the instance to another")
		}
	}
	return cmp.Or(
		checkRange("speed", t.Speed, 0, maxMagnitude),
		checkMatrix("distances", t.Distances, nodes, maxMagnitude),
		checkMatrix("durations", t.Durations, nodes, maxTime.Seconds()),
	)
}

func checkMatrix(path string, matrix [][]float64, nodes int, most float64) *FieldError {
	if matrix != nil && len(matrix) != nodes {
		return fault(path, "has %d rows, but the depot and the customers need %d", len(matrix), nodes)
	}
	for i, row := range matrix {
		if len(row) != nodes {
			return fault(fmt.Sprintf("%s[%d]", path, i), "has %d entries, but the depot and the customers need %d", len(row), nodes)
		}
		for j, value := range row {
			if err := checkRange("", value, 0, most); err != nil {
				err.Message += "; a road that cannot be taken goes in travel.closed"
				return err.under("%s[%d][%d]", path, i, j)
			}
		}
	}
	return nil
}

func (p *Problem) checkUncertainty() *FieldError {
	u := &p.Uncertainty
	samples, scenarios := u.SampleSizes()
	err := cmp.Or(
		checkProbability(u.Probability),
		checkRange("samples", float64(samples), 1, maxSamples),
		checkRange("scenarios", float64(scenarios), 1, maxSamples),
	)
	switch {
	case err != nil:
		return err
	case scenarios > samples:
		return fault("scenarios", "cannot keep %d scenarios of %d samples; keep fewer or sample more", scenarios, samples)
	case u.Method == History:
		return p.checkHistory()
	case u.Method != "" && u.Method != Exact && u.Method != Sampled:
		return fault("method", "%q is not one of Exact, Sampled and History", u.Method)
	case len(u.Days) > 0:
		return fault("history", "is read only by the method History; set that method, or remove the history")
	}
	return nil
}

func (p *Problem) checkHistory() *FieldError {
	switch n := len(p.Uncertainty.Days); {
	case n == 0:
		return fault("history", "is empty; the method History needs at least one past day")
	case n > maxDays:
		return fault("history", "%d days are over the limit of %d", n, maxDays)
	}
	known := make(map[string]bool, len(p.Customers))
	for i := range p.Customers {
		known[p.Customers[i].Name] = true
	}
	anyone := false
	for i, day := range p.Uncertainty.Days {
		for j, name := range day.Present {
			if !known[name] {
				return fault(fmt.Sprintf("history.days[%d].present[%d]", i, j), "%q is not a customer of this plan", name)
			}
			anyone = true
		}
	}
	if !anyone {
		return fault("history", "is empty: nobody ordered on any of its days")
	}
	return nil
}

func checkUnique(seen map[string]int, name string, index int, list string) *FieldError {
	if name == "" {
		return fault("name", "is required")
	}
	if first, taken := seen[name]; taken {
		return fault("name", "duplicate name %q, already used by %s[%d]", name, list, first)
	}
	seen[name] = index
	return checkName(name, maxNameLength)
}

func checkName(name string, most int) *FieldError {
	switch n := utf8.RuneCountInString(name); {
	case n > most:
		return fault("name", "has %d characters, over the limit of %d", n, most)
	case !utf8.ValidString(name) || strings.ContainsFunc(name, unicode.IsControl):
		return fault("name", "%q holds a line break or another character that cannot be printed", name)
	}
	return nil
}

func checkNumber(number string) *FieldError {
	err := checkName(number, maxNameLength)
	if err != nil {
		err.Path = "number"
	}
	return err
}

func checkProbability(p *float64) *FieldError {
	if p == nil {
		return nil
	}
	return checkRange("probability", *p, 0, 1)
}

func checkSize(path string, size float64) *FieldError {
	if size <= 0 {
		return fault(path, "must be above 0, but is %s", plain(size))
	}
	return cmp.Or(checkDecimals(path, size), checkRange(path, size, 0.001, maxSize))
}

func checkWeight(path string, weight float64) *FieldError {
	return cmp.Or(checkRange(path, weight, 0, maxWeight), checkDecimals(path, weight))
}

// checkDecimals forgives the last bits of a float, as in 0.1 + 0.2.
func checkDecimals(path string, value float64) *FieldError {
	if scaled := value * 1000; math.Abs(scaled-math.Round(scaled)) > 1e-14*math.Abs(scaled) {
		return fault(path, "%s has more than three decimals; round it or use a smaller unit", plain(value))
	}
	return nil
}

func checkTime(path string, d time.Duration) *FieldError {
	if d < 0 || d > maxTime {
		return fault(path, "must be between 0 and %.0f hours, but is %v", maxTime.Hours(), d)
	}
	if d%time.Millisecond != 0 {
		return fault(path, "%v is finer than a millisecond; round it", d)
	}
	return nil
}

func checkRange(path string, value, least, most float64) *FieldError {
	if value >= least && value <= most {
		return nil
	}
	return fault(path, "must be between %s and %s, but is %s", plain(least), plain(most), plain(value))
}

func plain(value float64) string {
	if math.Abs(value) > 1e15 {
		return strconv.FormatFloat(value, 'g', -1, 64)
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}
