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
	joinFlags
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
		Args: cobra.RangeArgs(1, 2),
		RunE: f.run,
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
	f.joinFlags.add(cmd)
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
	how.Roads, err = f.roadServer(cmd)
	if err != nil {
		return err
	}
	if how.Roads != nil && plan.Spec.Instance.Travel.Roads == nil {
		return local.Faultf("--roads: plan %s was not made on real roads; solve it with --roads first", plan.Name)
	}
	if err := f.attach(cmd, w, f.places.path, nil); err != nil {
		return err
	}
	dispatch, err := f.dispatchOf(w, plan, args[1:])
	if err != nil {
		return err
	}
	w.Dispatches = []*v1alpha1.Dispatch{dispatch}
	if err := f.checkReports(w); err != nil {
		return err
	}
	solved, err := w.Solve(cmd.Context(), how)
	if err != nil {
		return err
	}
	return f.write(cmd, w, solved[1:]) // the first is the plan
}

// dispatchOf makes the Dispatch that the flags stand for. There is one path of orders, or none.
func (f *dispatchFlags) dispatchOf(
	w *local.Workspace, plan *v1alpha1.RoutingPlan, orderPaths []string,
) (*v1alpha1.Dispatch, error) {
	day := v1alpha1.DispatchSpec{Plan: plan.Name}
	dayName := "day"
	var err error
	if len(orderPaths) == 0 {
		err = f.checkWithoutOrders()
	} else {
		dayName = local.NameFor(orderPaths[0])
		err = f.applyOrders(w, orderPaths[0], &plan.Spec.Instance.Units, &day)
	}
	if err != nil {
		return nil, err
	}
	for _, id := range f.unavailable {
		day.Unavailable = append(day.Unavailable, trimmedName(id))
	}
	for _, text := range f.pins {
		pin, err := parsePin(text)
		if err != nil {
			return nil, err
		}
		day.Pins = append(day.Pins, pin)
	}
	if f.replan || f.given("move-cost") || f.isSet() {
		day.Replan = &v1alpha1.Replan{MoveCost: f.moveCost}
		f.apply(&day.Replan.Search)
	}
	return &v1alpha1.Dispatch{
		TypeMeta:   metav1.TypeMeta{APIVersion: v1alpha1.GroupVersion.String(), Kind: "Dispatch"},
		ObjectMeta: metav1.ObjectMeta{Name: run.LabelValue(plan.Name) + "-" + dayName, Namespace: plan.Namespace},
		Spec:       day,
	}, nil
}

// checkWithoutOrders refuses the flags that need a file of orders.
func (f *dispatchFlags) checkWithoutOrders() error {
	if f.distances != "" || f.durations != "" {
		return local.Faultf("--distances and --durations go with a file of orders")
	}
	if f.products.isGiven() || f.places.isGiven() {
		return local.Faultf("--products and --places go with a file of orders")
	}
	return f.applySource(nil)
}

func (f *dispatchFlags) applyOrders(
	w *local.Workspace, path string, planUnits *v1alpha1.Units, day *v1alpha1.DispatchSpec,
) error {
	from, err := w.Source(path)
	if err != nil {
		return err
	}
	day.Orders = &v1alpha1.Orders{From: &from}
	if err := applyMatrices(w, f.distances, f.durations, &day.Orders.Travel); err != nil {
		return err
	}
	if err := f.applyTables(w, &from, &day.Orders.Products, &day.Orders.Places); err != nil {
		return err
	}
	f.applyText(spec.DispatchSources(day))
	if err := f.completeUnits(planUnits); err != nil {
		return err
	}
	return f.applySource(&from)
}

// completeUnits lets --units name those that a plan leaves out, but not change the others.
func (f *dispatchFlags) completeUnits(units *v1alpha1.Units) error {
	own := *units
	if err := f.applyUnits(units); err != nil {
		return err
	}
	if own.Size != "" && own.Size != units.Size || own.Weight != "" && own.Weight != units.Weight {
		named := strings.Trim(own.Size+","+own.Weight, ",")
		return local.Faultf("--units names those of the plan, which has its own: %s", named)
	}
	return nil
}

// parsePin reads id=name,name. The names are a row of CSV, so one with a comma is quoted.
func parsePin(text string) (v1alpha1.Pin, error) {
	id, list, _ := strings.Cut(text, "=")
	reader := csv.NewReader(strings.NewReader(list))
	reader.TrimLeadingSpace = true
	names, err := reader.Read()
	if err != nil {
		return v1alpha1.Pin{}, local.Faultf(`--pin must be as in HH-101=bakery,"Ash, Birch & Co", but is %q`, text)
	}
	pin := v1alpha1.Pin{ID: trimmedName(id)}
	for _, name := range names {
		pin.Stops = append(pin.Stops, trimmedName(name))
	}
	return pin, nil
}

func trimmedName(text string) v1alpha1.Name { return v1alpha1.Name(strings.TrimSpace(text)) }
