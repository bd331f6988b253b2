package benchmark

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/model"
)

// Is2L reports whether text starts as a 2L-CVRP problem does.
func Is2L(text string) bool {
	head := strings.ToLower(strings.TrimSpace(text[:min(len(text), 1000)]))
	hasTitle := strings.HasPrefix(head, "instance:") && strings.Contains(head, "\nclass:")
	return hasTitle || strings.Contains(head, "--- number of customers")
}

// Read2L reads the 2L-CVRP format of Iori, Salazar-González and Vigo (2007).
func Read2L(text string) (*model.Problem, error) {
	l := &lines{rest: text}
	l.expectHeading("Instance:")
	l.expectHeading("Class:")
	customers := l.expectCount("the number of customers", 1, model.MaxCustomers)
	vehicles := l.expectCount("the number of vehicles", 1, math.MaxInt32)
	announcedItems := l.expectCount("the number of items", 0, model.MaxPieces)
	announcedIn := l.number

	in := model.Instance{Customers: make([]model.Customer, customers)}
	in.Vehicles = []model.Vehicle{read2LVehicle(l, vehicles)}
	read2LPlaces(l, &in)
	items := read2LItems(l, in.Customers)

	hasMore := l.next()
	if hasMore {
		l.fail("%s follows the last of the %d customers", fault.Quote(l.text), customers)
	}
	if l.err != nil {
		return nil, l.err
	}
	if items != announcedItems {
		return nil, fault.At(announcedIn, "announces %d items, but the customers have %d", announcedItems, items)
	}
	return &model.Problem{Instance: in}, nil
}

func read2LVehicle(l *lines, count int) model.Vehicle {
	l.expectHeading("Capacity")
	l.expect("the vehicles' capacity and floor")
	vehicle := model.Vehicle{
		Name:     vehicleName,
		Count:    count,
		Capacity: l.positive(0, "the capacity"),
		Length:   l.positive(1, "the floor's height"),
		Width:    l.positive(2, "the floor's width"),
	}
	l.end(3)
	return vehicle
}

func read2LPlaces(l *lines, in *model.Instance) {
	l.expectHeading("Node")
	for node := 0; node <= len(in.Customers) && l.err == nil; node++ {
		l.expectNode(node, "place")
		place := l.place()
		demand := l.amount(3, "the demand")
		switch {
		case node > 0:
			in.Customers[node-1] = model.Customer{Name: strconv.Itoa(node), Location: place, Weight: demand}
		case demand != 0:
			l.fail("the depot has a demand")
		default:
			in.Depot.Location = place
		}
		l.end(4)
	}
}

// read2LItems gives the customers their items, and counts those.
func read2LItems(l *lines, customers []model.Customer) (total int) {
	l.expectHeading("Node")
	for node := 0; node <= len(customers) && l.err == nil; node++ {
		l.expectNode(node, "items")
		count := l.count(1, "the number of items", 0, model.MaxPieces)
		if node == 0 && count > 0 {
			l.fail("the depot has items")
		}
		for i := 0; i < count && l.err == nil; i++ {
			name := strconv.Itoa(i + 1)
			customers[node-1].Items = append(customers[node-1].Items, model.Item{
				Name:   name,
				Length: l.positive(2+2*i, "h of item "+name),
				Width:  l.positive(3+2*i, "w of item "+name),
			})
		}
		l.end(2 + 2*count)
		total += count
	}
	return total
}

func (l *lines) expectHeading(start string) {
	l.expect(fmt.Sprintf("the line %q", start+" …"))
	if !strings.HasPrefix(strings.ToLower(l.text), strings.ToLower(start)) {
		l.fail("expected a line starting with %q, but found %s", start, fault.Quote(l.text))
	}
}

func (l *lines) expectCount(what string, least, most int) int {
	l.expect(what)
	return l.count(0, what, least, most)
}

// expectNode moves to the line of a node, which must be the next.
func (l *lines) expectNode(node int, what string) {
	l.expect(fmt.Sprintf("the %s of node %d", what, node))
	if l.err == nil && l.fields[0] != strconv.Itoa(node) {
		l.fail("expected the %s of node %d, but found %s", what, node, fault.Quote(l.text))
	}
}
