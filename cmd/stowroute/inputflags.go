package main

import (
	"cmp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/local"
	"github.com/stowroute/stowroute/internal/spec"
)

// inputFlags complete or override the plans that solve and convert are given.
type inputFlags struct {
	searchFlags
	tableFlags
	joinFlags
	roadFlags
	depot                         []float64
	depotHours                    string
	vehicles                      []string
	distances, durations, history string
	fleet                         sideTableFlags
	rounding                      string
	speed, moveCost               float64
	valueOfPlanning, pickupsLast  bool
}

func (f *inputFlags) add(cmd *cobra.Command) {
	f.searchFlags.add(cmd)
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.BoolVar(&f.pickupsLast, "pickups-last", false, "on each trip, make pickups only after the last delivery")
	flags.Float64Var(&f.moveCost, "move-cost", 0,
		"the price of each customer who changes vehicle, from the start or in a replanned day")
	flags.BoolVar(&f.valueOfPlanning, "value-of-planning", false,
		"also plan as if everyone ordered every day, and compare")
	flags.StringVar(&f.history, "history", "", "CSV or XLSX `file` of who ordered on each past day")
	flags.Float64SliceVar(&f.depot, "depot", nil, "the depot's `place`: x,y or lat,lon, whichever the customers have")
	flags.StringVar(&f.depotHours, "depot-hours", "", "first departure and last return, as in 07:00-18:00")
	flags.StringArrayVar(&f.vehicles, "vehicle", nil,
		"a vehicle `type`, as in name=van,count=3,capacity=1200,width=2,length=4.2; also "+
			vehicleSettings+"; may be repeated")
	f.fleet.add(cmd, "fleet", "CSV or XLSX `file` with a row for each vehicle or type")
	f.tableFlags.add(cmd)
	f.joinFlags.add(cmd)
	f.roadFlags.add(cmd)
	flags.StringVar(&f.distances, "distances", "", "`file` with a matrix of distances: CSV or an OSRM table reply")
	flags.StringVar(&f.durations, "durations", "", "`file` with a matrix of travel times in seconds")
	flags.Float64Var(&f.speed, "speed", 50, "units of distance an hour, without --durations")
	choiceVar(cmd, &f.rounding, "rounding", "",
		"rule for each distance", "None", "Nearest", "DownToTenth", "Thousandth")
}

func (f *inputFlags) check() error {
	if err := f.searchFlags.check(); err != nil {
		return err
	}
	if f.history != "" && (f.given("probability") || f.method != "" && f.method != "History") {
		return local.Faultf("--history takes the place of --probability and of any other --method; " +
			"give one or the other")
	}
	return nil
}

// open reads the arguments, and applies the flags to each plan and dispatch.
func (f *inputFlags) open(cmd *cobra.Command, paths []string) (*local.Workspace, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	w, err := local.OpenUntil(cmd.Context(), paths, cmd.InOrStdin(), f.encoding)
	if err != nil {
		return nil, err
	}
	w.PlanInstances()
	if err := f.attach(cmd, w, f.places.path, f.depot); err != nil {
		return nil, err
	}
	for _, plan := range w.Plans {
		if err := f.applyToPlan(cmd, w, plan); err != nil {
			return nil, err
		}
	}
	for _, dispatch := range w.Dispatches {
		f.applyToDay(&dispatch.Spec)
	}
	return w, nil
}

func (f *inputFlags) applyToPlan(cmd *cobra.Command, w *local.Workspace, plan *v1alpha1.RoutingPlan) error {
	s := &plan.Spec
	instance := &s.Instance
	if err := f.applyFiles(w, s); err != nil {
		return err
	}
	if err := f.applyUnits(&instance.Units); err != nil {
		return err
	}
	if err := f.applySource(instance.From); err != nil {
		return err
	}
	if err := f.applyVehicles(instance); err != nil {
		return err
	}
	if err := f.applyDepot(w, plan); err != nil {
		return err
	}
	f.applySettings(s)
	// Beside a day, a new price must not have the standing plan solved again.
	if f.given("move-cost") && len(w.Dispatches) == 0 {
		s.Search.Start.MoveCost = f.moveCost
	}
	return f.applyRoads(cmd, &instance.Travel)
}

func (f *inputFlags) applyToDay(day *v1alpha1.DispatchSpec) {
	f.applyText(spec.DispatchSources(day))
	if f.given("move-cost") {
		day.Replan = cmp.Or(day.Replan, &v1alpha1.Replan{})
		day.Replan.MoveCost = f.moveCost
	}
	if day.Replan != nil {
		f.budgetFlags.apply(&day.Replan.Search)
	}
}

// applyFiles has a spec refer to the files that flags name, in place of what it has.
func (f *inputFlags) applyFiles(w *local.Workspace, s *v1alpha1.RoutingPlanSpec) error {
	if err := applyMatrices(w, f.distances, f.durations, &s.Instance.Travel); err != nil {
		return err
	}
	fleet, err := f.fleet.source(w, s.Instance.VehiclesFrom, s.Instance.From)
	if err != nil {
		return err
	}
	s.Instance.VehiclesFrom = fleet
	if f.fleet.path != "" {
		s.Instance.Vehicles = nil
	}
	if f.history != "" {
		from, err := w.Source(f.history)
		if err != nil {
			return err
		}
		s.Uncertainty.Method = "History"
		s.Uncertainty.History = &v1alpha1.History{From: &from}
	}
	if err := f.applyTables(w, s.Instance.From, &s.Instance.Products, &s.Instance.Places); err != nil {
		return err
	}
	f.applyText(spec.Sources(s))
	return nil
}

// applyMatrices has travel refer to the files of --distances and --durations. Either path may be empty.
func applyMatrices(w *local.Workspace, distancesPath, durationsPath string, travel *v1alpha1.Travel) error {
	if distancesPath != "" {
		from, err := w.Source(distancesPath)
		if err != nil {
			return err
		}
		travel.Distances = nil
		travel.DistancesFrom = []v1alpha1.Source{from}
	}
	if durationsPath != "" {
		from, err := w.Source(durationsPath)
		if err != nil {
			return err
		}
		travel.Durations = nil
		travel.DurationsFrom = []v1alpha1.Source{from}
	}
	return nil
}

// applySettings applies the flags that each set one field.
func (f *inputFlags) applySettings(s *v1alpha1.RoutingPlanSpec) {
	f.apply(s)
	override(&s.Instance.Travel.Rounding, f.rounding)
	if f.given("speed") {
		s.Instance.Travel.Speed = &f.speed
	}
	if f.given("pickups-last") {
		s.Loading.PickupsLast = f.pickupsLast
	}
	if f.given("value-of-planning") {
		s.Uncertainty.ValueOfPlanning = f.valueOfPlanning
	}
}

// override sets a field to a flag's value, unless that is empty.
func override(field *string, value string) {
	if value != "" {
		*field = value
	}
}

// applyVehicles replaces the inline fleet with that of --vehicle, if that is given.
func (f *inputFlags) applyVehicles(instance *v1alpha1.Instance) error {
	if f.vehicles == nil {
		return nil
	}
	vehicles, err := parseVehicles(f.vehicles)
	instance.Vehicles = vehicles
	return err
}

func (f *inputFlags) applyDepot(w *local.Workspace, plan *v1alpha1.RoutingPlan) error {
	depot := &plan.Spec.Instance.Depot
	if f.depotHours != "" {
		if !strings.Contains(f.depotHours, "-") {
			return local.Faultf("--depot-hours must be as in 07:00-18:00, but is %q", f.depotHours)
		}
		depot.Window = parseWindow(f.depotHours)
	}
	if f.depot == nil {
		return nil
	}
	if len(f.depot) != 2 {
		const fault = "--depot needs two numbers with decimal points, as in 52.52,13.40, but has %d"
		return local.Faultf(fault, len(f.depot))
	}
	onGlobe, err := w.OnGlobe(plan)
	if err != nil {
		return err
	}
	if onGlobe {
		depot.Location = v1alpha1.Location{Lat: &f.depot[0], Lon: &f.depot[1]}
	} else {
		depot.Location = v1alpha1.Location{Point: f.depot}
	}
	return nil
}

// parseWindow reads hours as in 07:00-18:00 or 7-18. Validation finds any fault.
func parseWindow(text string) *v1alpha1.Window {
	opens, closes, _ := strings.Cut(text, "-")
	return &v1alpha1.Window{Open: parseClock(opens), Close: parseClock(closes)}
}

func parseClock(text string) v1alpha1.Clock {
	text = strings.TrimSpace(text)
	if text != "" && !strings.Contains(text, ":") {
		text += ":00"
	}
	return v1alpha1.Clock(text)
}
