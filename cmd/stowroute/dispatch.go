package main

import (
	"encoding/csv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/local"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
)

type dispatchFlags struct {
	outputFlags
	budgetFlags
	tableFlags
	roadFlags
	clusterFlags
	unavailable, pins    []string
	replan               bool
	moveCost             float64
	distances, durations string
}

func dispatchCommand() *cobra.Command {
	var f dispatchFlags
	cmd := &cobra.Command{
		Use:   "dispatch (PLAN | routingplan/NAME) [ORDERS]",
		Short: "Fit a standing plan to one day's orders and vehicles, here",
		Long: `Fit a standing plan to one day's orders and vehicles. PLAN is a file that solve
-o yaml wrote. ORDERS is a file as solve reads it; it needs places only for new
customers. Without it, everyone orders as in the plan.

As few customers as possible change vehicle. With --replan, --move-cost or a
budget for the search, the day's cost is made as low as it can be instead.`,
		Example: `  stowroute dispatch north.yaml monday.csv --unavailable HH-102 --report monday.html
  stowroute dispatch north.yaml monday.csv --move-cost 10 --time-limit 5s`,
		Args: cobra.RangeArgs(1, 2), RunE: f.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	f.outputFlags.add(cmd)
	flags.StringSliceVar(&f.unavailable, "unavailable", nil, "the `ids` of vehicles that cannot go out")
	flags.StringArrayVar(&f.pins, "pin", nil, "a vehicle's first stops, as `id=name,name`; may be repeated")
	flags.BoolVar(&f.replan, "replan", false, "merge thin routes and reorder stops")
	flags.Float64Var(&f.moveCost, "move-cost", 0, "replan, with this price for each customer who changes vehicle")
	f.budgetFlags.add(cmd)
	f.tableFlags.add(cmd)
	flags.StringVar(&f.distances, "distances", "", "`file` with a matrix of distances that also has the new customers")
	flags.StringVar(&f.durations, "durations", "", "`file` with a matrix of travel times, likewise")
	f.addServer(cmd)
	f.clusterFlags.add(cmd)
	return cmd
}

func (f *dispatchFlags) run(cmd *cobra.Command, args []string) error {
	how := f.solving(cmd, time.Now())
	how.ForDays = true
	if err := f.check(); err != nil {
		return err
	}
	w, plan, err := f.openPlan(cmd, args[0])
	if err != nil {
		return err
	}
	if how.Roads, err = f.roadServer(cmd); err != nil {
		return err
	} else if how.Roads != nil && plan.Spec.Instance.Travel.Roads == nil {
		return local.Faultf("--roads: plan %s was not made on real roads; solve it with --roads first", plan.Name)
	}
	d := &v1alpha1.Dispatch{
		TypeMeta:   metav1.TypeMeta{APIVersion: v1alpha1.GroupVersion.String(), Kind: "Dispatch"},
		ObjectMeta: metav1.ObjectMeta{Name: run.LabelValue(plan.Name) + "-day", Namespace: plan.Namespace},
		Spec:       v1alpha1.DispatchSpec{Plan: plan.Name},
	}
	if len(args) > 1 {
		d.Name = run.LabelValue(plan.Name) + "-" + local.NameFor(args[1])
	}
	if err := f.applyOrders(w, plan, &d.Spec, args[1:]); err != nil {
		return err
	}
	if err := f.applyVehicles(&d.Spec); err != nil {
		return err
	}
	if f.replan || f.given("move-cost") || f.isSet() {
		d.Spec.Replan = &v1alpha1.Replan{MoveCost: f.moveCost}
		f.apply(&d.Spec.Replan.Search)
	}
	w.Dispatches = []*v1alpha1.Dispatch{d}
	if err := f.checkReports(w); err != nil {
		return err
	}
	solved, err := w.Solve(cmd.Context(), how)
	if err != nil {
		return err
	}
	return f.write(cmd, w, solved[1:])
}

func (f *dispatchFlags) applyOrders(w *local.Workspace, plan *v1alpha1.RoutingPlan, d *v1alpha1.DispatchSpec, paths []string) error {
	if len(paths) == 0 {
		if f.distances != "" || f.durations != "" {
			return local.Faultf("--distances and --durations go with a file of orders")
		}
		return f.applySource(nil)
	}
	from, err := w.Source(paths[0])
	if err != nil {
		return err
	}
	d.Orders = &v1alpha1.Orders{From: &from}
	for path, parts := range map[*string]*[]v1alpha1.Source{&f.distances: &d.Orders.Travel.DistancesFrom, &f.durations: &d.Orders.Travel.DurationsFrom} {
		if *path == "" {
			continue
		}
		source, err := w.Source(*path)
		if err != nil {
			return err
		}
		*parts = []v1alpha1.Source{source}
	}
	f.applyText(spec.DispatchSources(d))
	units := plan.Spec.Instance.Units
	if err := f.applyUnits(&plan.Spec.Instance.Units); err != nil {
		return err
	}
	if now := plan.Spec.Instance.Units; units.Size != "" && units.Size != now.Size || units.Weight != "" && units.Weight != now.Weight {
		return local.Faultf("--units names those of the plan, which has its own: %s", strings.Trim(units.Size+","+units.Weight, ","))
	}
	return f.applySource(&from)
}

func (f *dispatchFlags) applyVehicles(d *v1alpha1.DispatchSpec) error {
	for _, id := range f.unavailable {
		d.Unavailable = append(d.Unavailable, v1alpha1.Name(strings.TrimSpace(id)))
	}
	for _, text := range f.pins {
		id, list, _ := strings.Cut(text, "=")
		reader := csv.NewReader(strings.NewReader(list))
		reader.TrimLeadingSpace = true
		names, err := reader.Read()
		if err != nil {
			return local.Faultf(`--pin must be as in HH-101=bakery,"Ash, Birch & Co", but is %q`, text)
		}
		pin := v1alpha1.Pin{ID: v1alpha1.Name(strings.TrimSpace(id))}
		for _, name := range names {
			pin.Stops = append(pin.Stops, v1alpha1.Name(strings.TrimSpace(name)))
		}
		d.Pins = append(d.Pins, pin)
	}
	return nil
}
