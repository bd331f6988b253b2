package bench

import (
	"fmt"
	"io/fs"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

// generatedWorking has firms like those of the folder working, which need no files. Those
// of the group tuning are for trying changes to the search, and the others for checking them.
func generatedWorking(fs.FS) (cases []Case, err error) {
	best, err := bestKnown(firmCosts, "firms.csv")
	if err != nil {
		return nil, err
	}
	var seed uint64
	for _, group := range []string{"tuning", "held-out"} {
		for _, customers := range []int{80, 120, 200, 300, 500, 800} {
			seed++
			name := fmt.Sprintf("%s-%d", group, customers)
			firm := workingFirm(customers, seed)
			cases = append(cases, Case{Name: name, Group: group, Problem: firm, Best: best[name]})
		}
	}
	return cases, nil
}

// workingFirm makes a day with all of a firm's rules at once: three types of vehicle, paid
// hours, breaks, second trips, lunch closures, skills and take-backs. The seed also draws
// the size of its region, its rates and its hours.
func workingFirm(customers int, seed uint64) *model.Problem {
	draw := firmDrawer{rand.New(rand.NewPCG(seed, 1))}
	p := &model.Problem{Loading: model.Loading{Sequential: true, Rotation: true}}
	p.Depot.Point = &model.Point{}
	p.Depot.Window = new(hours(5, 20))
	p.Vehicles = draw.fleet(customers)

	radius := draw.between(45, 90)
	towns := make([]model.Point, 4+customers/(20+draw.IntN(20)))
	for i := range towns {
		towns[i] = draw.within(radius)
	}
	spread := draw.between(0.8, 2.5)
	rural := draw.between(0, 0.15)
	for i := range customers {
		town := towns[draw.IntN(len(towns))]
		place := model.Point{X: town.X + spread*draw.NormFloat64(), Y: town.Y + spread*draw.NormFloat64()}
		if draw.Float64() < rural {
			place = draw.within(radius)
		}
		c := model.Customer{Name: "c" + strconv.Itoa(i+1), Location: model.Location{Point: &place}}
		c.Service = time.Duration(8+draw.IntN(8)) * time.Minute
		draw.addWindows(&c)
		draw.addGoods(&c)
		p.Customers = append(p.Customers, c)
	}
	return p
}

// firmDrawer draws the parts of a working firm.
type firmDrawer struct{ *rand.Rand }

func (d firmDrawer) between(low, high float64) float64 { return low + (high-low)*d.Float64() }

// within draws a place at most so far from the depot.
func (d firmDrawer) within(radius float64) model.Point {
	sin, cos := math.Sincos(2 * math.Pi * d.Float64())
	distance := radius * math.Sqrt(d.Float64())
	return model.Point{X: distance * cos, Y: distance * sin}
}

func (d firmDrawer) fleet(customers int) []model.Vehicle {
	lift := &[]string{"lift"}
	fleet := []model.Vehicle{
		{Name: "van", Capacity: 1100, Width: 2, Length: 4, FixedCost: 60, DistanceCost: new(0.3)},
		{Name: "box", Capacity: 2800, Width: 2.35, Length: 6.1, FixedCost: 100, DistanceCost: new(0.5), Skills: lift},
		{Name: "rigid", Capacity: 9000, Width: 2.45, Length: 8.2, FixedCost: 160, DistanceCost: new(0.7), Skills: lift},
	}
	fleet[2].Count = 1 + customers/45
	hourCost := math.Round(d.between(16, 32))
	shift := time.Duration(10+d.IntN(3)) * time.Hour
	reload := &model.Reload{Duration: time.Duration(20+5*d.IntN(6)) * time.Minute, MaxTrips: 2 + d.IntN(3)}
	for i := range fleet {
		v := &fleet[i]
		v.FixedCost = math.Round(v.FixedCost * d.between(0.8, 1.3))
		v.HourCost = hourCost
		v.MaxShift = shift
		v.Breaks = &model.Breaks{After: 270 * time.Minute, Duration: 45 * time.Minute}
		v.Reload = reload
	}
	return fleet
}

func hours(open, end int) model.Window {
	return model.Window{Open: time.Duration(open) * time.Hour, Close: time.Duration(end) * time.Hour}
}

func (d firmDrawer) addWindows(c *model.Customer) {
	single := []model.Window{hours(8, 12), hours(9, 11), hours(12, 16), hours(13, 15), hours(7, 17)}
	switch kind := d.Float64(); {
	case kind < 0.2:
		c.Windows = []model.Window{hours(8, 12), hours(13+d.IntN(2), 18)}
	case kind < 0.8:
		c.Window = &single[d.IntN(len(single))]
	}
}

var catalogue = []model.Item{
	{Name: "washer", Width: 0.6, Length: 0.65, Weight: 75},
	{Name: "fridge", Width: 0.7, Length: 0.75, Weight: 85},
	{Name: "wardrobe", Width: 0.6, Length: 1.5, Weight: 80},
	{Name: "sofa", Width: 0.95, Length: 2.1, Weight: 70},
	{Name: "cage", Width: 0.72, Length: 0.8, Weight: 90},
	{Name: "pallet", Width: 0.8, Length: 1.2, Weight: 180},
	{Name: "pallet", Width: 1, Length: 1.2, Weight: 220},
}

// addGoods has a pallet need a tail lift, and an old washer go back for each line of new ones.
func (d firmDrawer) addGoods(c *model.Customer) {
	for range 1 + d.IntN(3)/2 {
		item := catalogue[d.IntN(len(catalogue))]
		item.Count = 1 + d.IntN(4)/3
		c.Weight += item.Weight * float64(item.Count)
		c.Items = append(c.Items, item)
		if item.Name == "washer" {
			old := catalogue[0]
			old.Name = "old washer"
			old.Pickup = true
			c.Items = append(c.Items, old)
		}
	}
	if slices.ContainsFunc(c.Items, func(item model.Item) bool { return item.Name == "pallet" }) {
		c.Skills = []string{"lift"}
	}
}
