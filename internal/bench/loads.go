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
	words := f.sections[section][line]
	if field < len(words) {
		if value, err := strconv.ParseFloat(words[field], 64); err == nil && !math.IsNaN(value) {
			return value
		}
	}
	if f.err == nil {
		where := cmp.Or(section, "heading")
		f.err = fmt.Errorf("%s: field %d of the line %q is missing, or no number", where, field+1, line)
	}
	return 0
}

const demandsSection = "DEMANDS PER CUSTOMER"

func newPalletFile(content string) *palletFile {
	f := &palletFile{sections: map[string]map[string][]string{"": {}}}
	section := ""
	for line := range strings.Lines(content) {
		switch words := strings.Fields(line); strings.Join(words, " ") {
		case "":
		case "VEHICLE", "CUSTOMERS", "ITEMS", demandsSection:
			section = strings.Join(words, " ")
			f.sections[section] = map[string][]string{}
		default:
			f.sections[section][words[0]] = words
		}
	}
	return f
}

func (f *palletFile) place(node string) model.Location {
	return model.Location{Point: &model.Point{X: f.number("CUSTOMERS", node, 1), Y: f.number("CUSTOMERS", node, 2)}}
}

func (f *palletFile) trailer(frontAxle float64) model.Vehicle {
	figure := func(key string) float64 { return f.number("VEHICLE", key, 1) }
	return model.Vehicle{
		Name:     "trailer",
		Count:    int(f.number("", "Number_of_Vehicles", 1)),
		Capacity: figure("Mass_Capacity"),
		Width:    figure("CargoSpace_Width"),
		Length:   figure("CargoSpace_Length"),
		Height:   figure("CargoSpace_Height"),
		Axles: &model.Axles{
			Front: model.Axle{FromFront: frontAxle, Max: figure("Max_Mass_FrontAxle")},
			Rear:  model.Axle{FromFront: frontAxle + figure("Wheelbase"), Max: figure("Max_Mass_RearAxle")},
		},
	}
}

func (f *palletFile) customer(node string) model.Customer {
	c := model.Customer{Name: node, Location: f.place(node)}
	// After the node's number come pairs of an item's name and its count.
	words := f.sections[demandsSection][node]
	for k := 1; k < len(words); k += 2 {
		name := words[k]
		c.Items = append(c.Items, model.Item{
			Name:   name,
			Count:  int(f.number(demandsSection, node, k+1)),
			Length: f.number("ITEMS", name, 1),
			Width:  f.number("ITEMS", name, 2),
			Height: f.number("ITEMS", name, 3),
			Weight: f.number("ITEMS", name, 4),
		})
	}
	return c
}

func readPallets(content string) (*model.Problem, error) {
	f := newPalletFile(content)
	p := &model.Problem{Loading: model.Loading{Sequential: true}}
	frontAxle := -f.number("VEHICLE", "Distance_FrontAxle_CargoSpace", 1)
	p.Depot.Location = f.place("0")
	p.Vehicles = []model.Vehicle{f.trailer(frontAxle)}
	customers := f.number("", "Number_of_Customers", 1)
	for node := 1; float64(node) <= customers && f.err == nil; node++ {
		p.Customers = append(p.Customers, f.customer(strconv.Itoa(node)))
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
			own.Name = fmt.Sprint("firm-200-from-", first+1)
			own.Group = "with take-backs"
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
		old.Name = "old " + old.Name
		old.Count = 1
		old.Pickup = true
		old.Weight = math.Round(c.Weight / float64(pieces))
		c.Items = append(c.Items, old)
	}
}
