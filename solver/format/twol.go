package format

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/stowroute/stowroute/solver/model"
)

// benchmarkVehicle names the one vehicle type of a benchmark file.
const benchmarkVehicle = "truck"

func is2L(text string) bool {
	head := strings.ToLower(strings.TrimSpace(text[:min(len(text), 1000)]))
	return strings.HasPrefix(head, "instance:") && strings.Contains(head, "\nclass:") ||
		strings.Contains(head, "--- number of customers")
}

// read2L reads the 2L-CVRP format of Iori, Salazar-González and Vigo (2007).
func read2L(text string) (*model.Instance, error) {
	l := &lines{rest: text}
	l.heading("Instance:")
	l.heading("Class:")
	l.expect("the number of customers")
	customers := l.count(0, "the number of customers", 1, model.MaxCustomers)
	l.expect("the number of vehicles")
	vehicles := l.count(0, "the number of vehicles", 1, math.MaxInt32)
	l.expect("the number of items")
	items, itemsLine := l.count(0, "the number of items", 0, model.MaxPieces), l.number

	l.heading("Capacity")
	l.expect("the vehicles' capacity and floor")
	in := &model.Instance{Customers: make([]model.Customer, customers), Vehicles: []model.Vehicle{{
		Name: benchmarkVehicle, Count: vehicles,
		Capacity: l.positive(0, "the capacity"),
		Length:   l.positive(1, "the floor's height"),
		Width:    l.positive(2, "the floor's width"),
	}}}
	l.end(3)

	l.heading("Node")
	for node := 0; node <= customers && l.node(node, "place"); node++ {
		place := model.Location{Point: &model.Point{X: l.float(1, "x"), Y: l.float(2, "y")}}
		if demand := l.amount(3, "the demand"); node > 0 {
			in.Customers[node-1] = model.Customer{Name: strconv.Itoa(node), Location: place, Weight: demand}
		} else if in.Depot.Location = place; demand != 0 {
			l.fail("the depot has a demand")
		}
		l.end(4)
	}

	l.heading("Node")
	found := 0
	for node := 0; node <= customers && l.node(node, "items"); node++ {
		count := l.count(1, "the number of items", 0, model.MaxPieces)
		if node == 0 && count > 0 {
			l.fail("the depot has items")
		}
		for i := 0; i < count && l.err == nil; i++ {
			name := strconv.Itoa(i + 1)
			in.Customers[node-1].Items = append(in.Customers[node-1].Items, model.Item{
				Name: name, Length: l.positive(2+2*i, "h of item "+name), Width: l.positive(3+2*i, "w of item "+name),
			})
		}
		l.end(2 + 2*count)
		found += count
	}
	if l.next() {
		l.fail("%s follows the last of the %d customers", excerpt(l.text), customers)
	}
	if l.err == nil && found != items {
		return nil, errorAt(itemsLine, "announces %d items, but the customers have %d", items, found)
	}
	return in, l.err
}

func (l *lines) heading(start string) {
	if l.expect(fmt.Sprintf("the line %q", start+" …")) && !strings.HasPrefix(strings.ToLower(l.text), strings.ToLower(start)) {
		l.fail("expected a line starting with %q, but found %s", start, excerpt(l.text))
	}
}

// node moves to the line of a node, which must be the next.
func (l *lines) node(node int, what string) bool {
	if l.expect(fmt.Sprintf("the %s of node %d", what, node)) && l.fields[0] != strconv.Itoa(node) {
		l.fail("expected the %s of node %d, but found %s", what, node, excerpt(l.text))
	}
	return l.err == nil
}
