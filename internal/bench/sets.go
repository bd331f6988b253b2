// Package bench runs the solver on public benchmarks, and tabulates how it compares.
package bench

import (
	"cmp"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

// Case is one problem, and what others have reached on it.
type Case struct {
	// Name is such as 1903-SR: instance 19, class 3, and the loading.
	Name string
	// Group is the row of the summary that it counts in.
	Group           string
	Instance, Class int
	Problem         *model.Problem
	// Best is the best known cost, and Paper that of Zhang, Ji and Yu. Zero is unknown.
	Best, Paper float64
	// Impossible marks a load that is known not to fit.
	Impossible bool
	// published marks a 2L-CVRP case that is just as it was published.
	published bool
}

var loadings = []string{"UO", "SO", "UR", "SR"}

var sets = map[string]func(fs.FS) ([]Case, error){
	"paper":  twoL(func(c *Case) bool { return c.Instance <= 20 && c.Class > 1 }),
	"large":  twoL(func(c *Case) bool { return c.Instance > 20 && sampled(c) }),
	"quick":  twoL(quick),
	"class1": twoL(func(c *Case) bool { return c.Class == 1 && c.Group == "UO" }),
	"all":    twoL(func(*Case) bool { return true }),

	"fine":        fine,
	"mixed-fleet": mixedFleet,
	"packing":     packing,
	"firms":       firms("firms"),
	"working":     firms("working"),
	"axles":       axles,
	"take-backs":  takeBacks,

	"cvrplib":           vrplib("cvrplib"),
	"time-windows":      vrplib("time-windows"),
	"time-windows-1000": vrplib("time-windows-1000"),
	"heterogeneous":     vrplib("heterogeneous"),
	"multi-depot":       vrplib("multi-depot"),
	"site-dependent":    vrplib("site-dependent"),
	"multi-trip":        vrplib("multi-trip"),
	"backhauls":         vrplib("backhauls"),
	"belgium":           vrplib("large"),

	"generated-working": generatedWorking,
	"generated":         generated(5000),
	"generated-50000":   generated(model.MaxCustomers),
}

// sampled picks one class for each instance and loading, in rotation.
func sampled(c *Case) bool { return c.Class == 2+(c.Instance+slices.Index(loadings, c.Group))%4 }

func quick(c *Case) bool { return c.Instance > 10 && c.Instance <= 20 && sampled(c) }

// Sets names the sets of cases.
func Sets() []string { return slices.Sorted(maps.Keys(sets)) }

// Load reads one of [Sets] from the data folder.
func Load(data fs.FS, set string) ([]Case, error) { return sets[set](data) }

const instances, classes = 36, 5

// twoL lists the 2L-CVRP cases that are wanted.
func twoL(wanted func(*Case) bool) func(fs.FS) ([]Case, error) {
	return func(data fs.FS) (cases []Case, err error) {
		known, err := readTable(data, "best-known.csv")
		if err != nil {
			return nil, err
		}
		published := map[string]record{}
		for _, r := range known.records {
			published[caseName(r.int("instance"), r.int("class"), r.text("loading"))] = r
		}
		for file := range instances * classes {
			var in *model.Instance
			for _, loading := range loadings {
				c := Case{Instance: 1 + file/classes, Class: 1 + file%classes, Group: loading, published: true}
				c.Name = caseName(c.Instance, c.Class, loading)
				if c.Class == 1 {
					// Pieces of 1 × 1 always fit, so the loading makes no difference.
					loading = "UO"
				}
				r, listed := published[caseName(c.Instance, c.Class, loading)]
				if !listed || !wanted(&c) {
					continue
				}
				if in == nil {
					in, err = read2L(data, c.Instance, c.Class)
					if err != nil {
						return nil, err
					}
				}
				rules := model.Loading{Sequential: c.Group[0] == 'S', Rotation: c.Group[1] == 'R'}
				c.Problem = &model.Problem{Instance: *in, Loading: rules}
				c.Best = r.float("best")
				c.Paper = r.float("zhang2023_cost")
				cases = append(cases, c)
			}
		}
		return cases, known.err
	}
}

func caseName(instance, class int, loading string) string {
	return fmt.Sprintf("%02d%02d-%s", instance, class, loading)
}

func read2L(data fs.FS, instance, class int) (*model.Instance, error) {
	p, err := readProblem(data, fmt.Sprintf("2l-cvrp/2l_cvrp%02d%02d.txt", instance, class))
	if err != nil {
		return nil, err
	}
	return &p.Instance, nil
}

func readProblem(data fs.FS, name string) (*model.Problem, error) {
	content, err := fs.ReadFile(data, name)
	if err != nil {
		return nil, err
	}
	p, err := format.ReadProblem(content, format.Options{})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return p, nil
}

// mixedFleet has instances 1 to 20 under SO. Leung et al. publish one mean for
// classes 2 to 5, so there only mean costs compare.
func mixedFleet(data fs.FS) (cases []Case, err error) {
	fleets, err := readTable(data, "mixed-fleet/fleets.csv")
	if err != nil {
		return nil, err
	}
	results, err := readTable(data, "mixed-fleet/results.csv")
	if err != nil {
		return nil, err
	}
	for _, r := range results.records {
		instance := r.int("instance")
		group := "class 1"
		covered := []int{1}
		if r.text("class") != "1" {
			group = "classes 2-5"
			covered = []int{2, 3, 4, 5}
		}
		if instance > 20 || r.text("variant") == "UO" {
			continue
		}
		for _, class := range covered {
			in, err := read2L(data, instance, class)
			if err != nil {
				return nil, err
			}
			in.Vehicles = fleetOf(fleets, instance)
			cases = append(cases, Case{
				Name:     caseName(instance, class, "SO"),
				Group:    group,
				Instance: instance,
				Class:    class,
				Best:     r.float("cost"),
				Problem:  &model.Problem{Instance: *in, Loading: model.Loading{Sequential: true}},
			})
		}
	}
	return cases, cmp.Or(fleets.err, results.err)
}

func fleetOf(fleets *table, instance int) (fleet []model.Vehicle) {
	for _, r := range fleets.records {
		if r.int("instance") == instance {
			fleet = append(fleet, model.Vehicle{
				Name: r.text("type"), Capacity: r.float("capacity"), Length: r.float("length"), Width: r.float("width"),
				FixedCost: r.float("fixed_cost"), DistanceCost: new(r.float("variable_cost")),
			})
		}
	}
	return fleet
}

// packing has one customer and one vehicle for each single-floor problem.
func packing(data fs.FS) (cases []Case, err error) {
	loads, err := readTable(data, "packing/clautiaux.csv")
	if err != nil {
		return nil, err
	}
	for _, r := range loads.records {
		truck := model.Vehicle{Name: "truck", Count: 1}
		load := model.Customer{Name: "load", Location: model.Location{Point: &model.Point{X: 1}}}
		truck.Width, truck.Length = r.size("floor", r.text("floor"))
		for size := range strings.FieldsSeq(r.text("items")) {
			var item model.Item
			item.Width, item.Length = r.size("items", size)
			load.Items = append(load.Items, item)
		}
		problem := &model.Problem{}
		problem.Depot.Point = &model.Point{}
		problem.Vehicles = []model.Vehicle{truck}
		problem.Customers = []model.Customer{load}
		own := Case{Name: r.text("name"), Group: "fits", Problem: problem}
		if r.text("fits_without_rotation") != "true" {
			own.Impossible = true
			own.Group = "does not fit"
		}
		cases = append(cases, own)
	}
	return cases, loads.err
}
