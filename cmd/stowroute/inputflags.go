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
	roadFlags
	depot                                []float64
	depotHours                           string
	vehicles                             []string
	distances, durations, history, fleet string
	rounding                             string
	speed, moveCost                      float64
	valueOfPlanning, pickupsLast         bool
}

func (f *inputFlags) add(cmd *cobra.Command) {
	f.searchFlags.add(cmd)
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.BoolVar(&f.pickupsLast, "pickups-last", false, "on each trip, make pickups only after the last delivery")
	flags.Float64Var(&f.moveCost, "move-cost", 0, "the price of each customer who changes vehicle, from the start or in a replanned day")
	flags.BoolVar(&f.valueOfPlanning, "value-of-planning", false, "also plan as if everyone ordered every day, and compare")
	flags.StringVar(&f.history, "history", "", "CSV or XLSX `file` of who ordered on each past day")
	flags.Float64SliceVar(&f.depot, "depot", nil, "the depot's `place`: x,y or lat,lon, whichever the customers have")
	flags.StringVar(&f.depotHours, "depot-hours", "", "first departure and last return, as in 07:00-18:00")
	flags.StringArrayVar(&f.vehicles, "vehicle", nil, "a vehicle `type`, as in name=van,count=3,capacity=1200,width=2,length=4.2; also "+vehicleSettings+"; may be repeated")
	flags.StringVar(&f.fleet, "fleet", "", "CSV or XLSX `file` with a row for each vehicle or type")
	f.tableFlags.add(cmd)
	f.roadFlags.add(cmd)
	flags.StringVar(&f.distances, "distances", "", "`file` with a matrix of distances: CSV or an OSRM table reply")
	flags.StringVar(&f.durations, "durations", "", "`file` with a matrix of travel times in seconds")
	flags.Float64Var(&f.speed, "speed", 50, "units of distance an hour, without --durations")
	choiceVar(cmd, &f.rounding, "rounding", "", "rule for each distance", "None", "Nearest", "DownToTenth", "Thousandth")
}

// open reads the arguments, and applies the flags to each plan.
func (f *inputFlags) open(cmd *cobra.Command, paths []string) (*local.Workspace, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	if f.history != "" && (f.given("probability") || f.method != "" && f.method != "History") {
		return nil, local.Faultf("--history takes the place of --probability and of any other --method; give one or the other")
	}
	w, err := local.OpenEncoded(paths, cmd.InOrStdin(), f.encoding)
	if err != nil {
		return nil, err
	}
	w.PlanInstances()
	for _, plan := range w.Plans {
		for _, step := range []func(*local.Workspace, *v1alpha1.RoutingPlanSpec) error{f.applyFiles, f.applyTable, f.applyFleet, f.applyDepot} {
			if err := step(w, &plan.Spec); err != nil {
				return nil, err
			}
		}
		if err := f.applyRoads(cmd, &plan.Spec); err != nil {
			return nil, err
		}
		// Beside a day, a new price must not have the standing plan solved again.
		if f.apply(&plan.Spec); f.given("move-cost") && len(w.Dispatches) == 0 {
			plan.Spec.Search.Start.MoveCost = f.moveCost
		}
	}
	for _, d := range w.Dispatches {
		if f.applyText(spec.DispatchSources(&d.Spec)); f.given("move-cost") {
			d.Spec.Replan = cmp.Or(d.Spec.Replan, &v1alpha1.Replan{})
			d.Spec.Replan.MoveCost = f.moveCost
		}
		if d.Spec.Replan != nil {
			f.budgetFlags.apply(&d.Spec.Replan.Search)
		}
	}
	return w, nil
}

func (f *inputFlags) applyFiles(w *local.Workspace, s *v1alpha1.RoutingPlanSpec) error {
	travel := &s.Instance.Travel
	for path, set := range map[*string]func(v1alpha1.Source){
		&f.distances: func(from v1alpha1.Source) { travel.Distances, travel.DistancesFrom = nil, []v1alpha1.Source{from} },
		&f.durations: func(from v1alpha1.Source) { travel.Durations, travel.DurationsFrom = nil, []v1alpha1.Source{from} },
		&f.fleet:     func(from v1alpha1.Source) { s.Instance.Vehicles, s.Instance.VehiclesFrom = nil, &from },
		&f.history: func(from v1alpha1.Source) {
			s.Uncertainty.Method, s.Uncertainty.History = "History", &v1alpha1.History{From: &from}
		},
	} {
		if *path == "" {
			continue
		}
		source, err := w.Source(*path)
		if err != nil {
			return err
		}
		set(source)
	}
	f.applyText(spec.Sources(s))
	override(&travel.Rounding, f.rounding)
	if f.given("speed") {
		travel.Speed = &f.speed
	}
	if f.given("pickups-last") {
		s.Loading.PickupsLast = f.pickupsLast
	}
	if f.given("value-of-planning") {
		s.Uncertainty.ValueOfPlanning = f.valueOfPlanning
	}
	return nil
}

func override(field *string, value string) {
	if value != "" {
		*field = value
	}
}

func (f *inputFlags) applyDepot(w *local.Workspace, s *v1alpha1.RoutingPlanSpec) error {
	depot := &s.Instance.Depot
	if f.depotHours != "" {
		opens, closes, ok := strings.Cut(f.depotHours, "-")
		if !ok {
			return local.Faultf("--depot-hours must be as in 07:00-18:00, but is %q", f.depotHours)
		}
		depot.Window = &v1alpha1.Window{Open: clockOf(opens), Close: clockOf(closes)}
	}
	if f.depot == nil {
		return nil
	}
	if len(f.depot) != 2 {
		return local.Faultf("--depot needs two numbers with decimal points, as in 52.52,13.40, but has %d", len(f.depot))
	}
	onGlobe, err := w.OnGlobe(&s.Instance)
	if depot.Location = (v1alpha1.Location{Point: f.depot}); onGlobe {
		depot.Location = v1alpha1.Location{Lat: &f.depot[0], Lon: &f.depot[1]}
	}
	return err
}

// clockOf also takes a bare hour.
func clockOf(text string) v1alpha1.Clock {
	if text = strings.TrimSpace(text); text != "" && !strings.Contains(text, ":") {
		text += ":00"
	}
	return v1alpha1.Clock(text)
}
