package bench

import (
	"cmp"
	"fmt"
	"io/fs"
	"math"
	"path"
	"strconv"
	"strings"

	"github.com/stowroute/stowroute/solver/model"
)

// axles lists the pallet instances of Pollaris and others, each against one legal solution.
func axles(data fs.FS) (cases []Case, err error) {
	reference, err := readTable(data, "axles/reference.csv")
	if err != nil {
		return nil, err
	}
	for _, r := range reference.records {
		name := path.Join("axles", r.text("instance")+".txt")
		content, err := fs.ReadFile(data, name)
		if err != nil {
			return nil, err
		}
		p, err := readPallets(string(content))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		cases = append(cases, Case{Name: r.text("instance"), Group: "axles", Problem: p, Best: r.float("cost")})
	}
	return cases, reference.err
}

// A palletFile is in the layout of Krebs: sections of lines, each known by its first word.
type palletFile struct {
	sections map[string]map[string][]string
	err      error
}

func (f *palletFile) number(section, line string, field int) float64 {
	words, value, err := f.sections[section][line], 0.0, error(nil)
	if field < len(words) {
		value, err = strconv.ParseFloat(words[field], 64)
	}
	if field >= len(words) || err != nil || math.IsNaN(value) {
		f.err = cmp.Or(f.err, fmt.Errorf("%s: field %d of the line %q is missing, or no number", cmp.Or(section, "heading"), field+1, line))
	}
	return value
}

func readPallets(content string) (*model.Problem, error) {
	const demands = "DEMANDS PER CUSTOMER"
	f, section := palletFile{sections: map[string]map[string][]string{"": {}}}, ""
	for line := range strings.Lines(content) {
		switch words := strings.Fields(line); strings.Join(words, " ") {
		case "":
		case "VEHICLE", "CUSTOMERS", "ITEMS", demands:
			section = strings.Join(words, " ")
			f.sections[section] = map[string][]string{}
		default:
			f.sections[section][words[0]] = words
		}
	}
	vehicle := func(key string) float64 { return f.number("VEHICLE", key, 1) }
	place := func(node string) model.Location {
		return model.Location{Point: &model.Point{X: f.number("CUSTOMERS", node, 1), Y: f.number("CUSTOMERS", node, 2)}}
	}
	p, front := &model.Problem{Loading: model.Loading{Sequential: true}}, -vehicle("Distance_FrontAxle_CargoSpace")
	p.Depot.Location, p.Vehicles = place("0"), []model.Vehicle{{
		Name: "trailer", Count: int(f.number("", "Number_of_Vehicles", 1)), Capacity: vehicle("Mass_Capacity"),
		Width: vehicle("CargoSpace_Width"), Length: vehicle("CargoSpace_Length"), Height: vehicle("CargoSpace_Height"),
		Axles: &model.Axles{
			Front: model.Axle{FromFront: front, Max: vehicle("Max_Mass_FrontAxle")},
			Rear:  model.Axle{FromFront: front + vehicle("Wheelbase"), Max: vehicle("Max_Mass_RearAxle")},
		},
	}}
	for node := 1; float64(node) <= f.number("", "Number_of_Customers", 1) && f.err == nil; node++ {
		c := model.Customer{Name: strconv.Itoa(node), Location: place(strconv.Itoa(node))}
		for words, k := f.sections[demands][c.Name], 1; k < len(words); k += 2 {
			item := func(field int) float64 { return f.number("ITEMS", words[k], field) }
			c.Items = append(c.Items, model.Item{Name: words[k], Count: int(f.number(demands, c.Name, k+1)), Length: item(1), Width: item(2), Height: item(3), Weight: item(4)})
		}
		p.Customers = append(p.Customers, c)
	}
	if f.err != nil {
		return nil, f.err
	}
	return p, p.Validate()
}

// takeBacks has firm-200 as it is, and three times with a take-back at every third
// stop: one piece like its first, of the mean weight of its pieces.
func takeBacks(data fs.FS) (cases []Case, err error) {
	for first := -1; first < 3; first++ {
		input, err := readPlan(data, "firms/firm-200.json")
		if err != nil {
			return nil, fmt.Errorf("firms/firm-200.json: %w", err)
		}
		own := Case{Name: "firm-200", Group: "without", Problem: input.Problem}
		for i := first; first >= 0 && i < len(own.Problem.Customers); i += 3 {
			addTakeBack(&own.Problem.Customers[i])
			own.Name, own.Group = fmt.Sprint("firm-200-from-", first+1), "with take-backs"
		}
		cases = append(cases, own)
	}
	return cases, nil
}

func addTakeBack(c *model.Customer) {
	pieces := 0
	for i := range c.Items {
		pieces += c.Items[i].Pieces()
	}
	if pieces > 0 {
		old := c.Items[0]
		old.Name, old.Count, old.Pickup, old.Weight = "old "+old.Name, 1, true, math.Round(c.Weight/float64(pieces))
		c.Items = append(c.Items, old)
	}
}
