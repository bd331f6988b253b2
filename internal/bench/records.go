package bench

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"math"
	"os"
	"slices"
	"strconv"

	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

// A keptSolution is one line of JSON. Each stop is a customer's node number,
// then fromLeft, fromFront and 1 if rotated or 0, for each of its pieces.
type keptSolution struct {
	Case   string        `json:"case"`
	Cost   float64       `json:"cost"`
	Routes [][][]float64 `json:"routes"`
}

func keep(o *Outcome) keptSolution {
	k := keptSolution{Case: o.Name, Cost: math.Round(o.Cost*1e6) / 1e6}
	for _, route := range o.Solution.Routes {
		var stops [][]float64
		for _, stop := range route.Stops {
			node, _ := strconv.ParseFloat(stop.Customer, 64) // 2L customers are named by number
			numbers := []float64{node}
			for _, piece := range stop.Pieces {
				rotated := 0.0
				if piece.Rotated {
					rotated = 1
				}
				numbers = append(numbers, piece.FromLeft, piece.FromFront, rotated)
			}
			stops = append(stops, numbers)
		}
		k.Routes = append(k.Routes, stops)
	}
	return k
}

func (k *keptSolution) solution(p *model.Problem) (*model.Solution, error) {
	s := &model.Solution{Cost: k.Cost, ExpectedCost: k.Cost}
	for _, stops := range k.Routes {
		route := model.Route{Vehicle: p.Vehicles[0].Name}
		for _, numbers := range stops {
			stop, ok := keptStop(p, numbers)
			if !ok {
				return nil, fmt.Errorf("%v is not a customer with three numbers for each of its pieces", numbers)
			}
			route.Stops = append(route.Stops, stop)
		}
		s.Routes = append(s.Routes, route)
	}
	return s, nil
}

// keptStop reads one stop of a kept solution, and reports whether its numbers suit the problem.
func keptStop(p *model.Problem, numbers []float64) (model.Stop, bool) {
	if len(numbers) == 0 || numbers[0] < 1 || numbers[0] > float64(len(p.Customers)) {
		return model.Stop{}, false
	}
	customer := &p.Customers[int(numbers[0])-1]
	if len(numbers) != 1+3*len(customer.Items) {
		return model.Stop{}, false
	}
	stop := model.Stop{Customer: customer.Name}
	for i, item := range customer.Items {
		piece := model.Piece{
			Name:      item.Name,
			FromLeft:  numbers[1+3*i],
			FromFront: numbers[2+3*i],
			Rotated:   numbers[3+3*i] == 1,
			Width:     item.Width,
			Length:    item.Length,
		}
		if piece.Rotated {
			piece.Width, piece.Length = piece.Length, piece.Width
		}
		stop.Pieces = append(stop.Pieces, piece)
	}
	return stop, true
}

// readRecords gives the solutions in a file by their case. Even with an error, the map can be added to.
func readRecords(path string) (map[string]keptSolution, error) {
	records := map[string]keptSolution{}
	content, err := os.ReadFile(path)
	if err != nil {
		return records, err
	}
	decoder := json.NewDecoder(bytes.NewReader(content))
	for decoder.More() {
		var k keptSolution
		if err := decoder.Decode(&k); err != nil {
			return records, fmt.Errorf("%s: solution %d: %w", path, len(records)+1, err)
		}
		records[k.Case] = k
	}
	return records, nil
}

// SaveRecords adds to a file the 2L-CVRP solutions that beat both the best
// known and the one that it holds.
func SaveRecords(path string, outcomes []Outcome) error {
	records, err := readRecords(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	for i := range outcomes {
		o := &outcomes[i]
		earlier, held := records[o.Name]
		if o.published && o.isRecord() && (!held || o.Cost < earlier.Cost-1e-6) {
			records[o.Name] = keep(o)
		}
	}
	var content bytes.Buffer
	for _, name := range slices.Sorted(maps.Keys(records)) {
		if err := json.NewEncoder(&content).Encode(records[name]); err != nil {
			return err
		}
	}
	return os.WriteFile(path, content.Bytes(), 0o666)
}

// check gives the outcome of a kept solution that is valid and below the best known.
func (k *keptSolution) check(c Case) (*Outcome, error) {
	solution, err := k.solution(c.Problem)
	if err != nil {
		return nil, err
	}
	checker, err := verify.New(c.Problem)
	if err != nil {
		return nil, err
	}
	if err := checker.Solution(solution); err != nil {
		return nil, err
	}
	o := &Outcome{Case: c, Solution: solution, Cost: k.Cost}
	if !o.isRecord() {
		return nil, fmt.Errorf("%.2f is not below %.2f", o.Cost, o.Best)
	}
	return o, nil
}

// CheckRecords verifies each solution in a file against its instance, and that
// it is below the best known.
func CheckRecords(data fs.FS, path string, out io.Writer) error {
	records, err := readRecords(path)
	if err != nil {
		return err
	}
	cases, err := twoL(func(c *Case) bool { return records[c.Name].Case != "" })(data)
	if err != nil {
		return err
	}
	s := newSheet(out, "Verified, and below the best known", "case", "cost", "best", "gap")
	for _, c := range cases {
		k := records[c.Name]
		o, err := k.check(c)
		if err != nil {
			return fmt.Errorf("%s: %s: %s", path, c.Name, err.Error())
		}
		s.row(c.Name, number(o.Cost), number(o.Best), percent(o.gap()))
		delete(records, c.Name)
	}
	if len(records) > 0 {
		return fmt.Errorf("%s: there are no cases %q", path, slices.Sorted(maps.Keys(records)))
	}
	s.row(strconv.Itoa(len(cases)) + " cases")
	return s.Flush()
}
