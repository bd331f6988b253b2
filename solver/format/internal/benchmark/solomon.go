package benchmark

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/model"
)

var (
	solomonHeading = regexp.MustCompile(
		`(?im)^.{0,20}CUST.{1,9}NO.{1,20}XCOORD[^,;\n]{1,20}YCOORD[^,;\n]{1,20}DEMAND\b.*$`)
	// solomonFleet matches the two numbers of the fleet, below their headings or beside them.
	solomonFleet = regexp.MustCompile(`(?i)\bNUMBER\b[\s:]*(?:CAPACITY\s+(\S+)\s+(\S+)|(\S+)\s+CAPACITY[\s:]+(\S+))`)
)

// IsSolomon reports whether text has Solomon's heading. A table that starts with it, with tabs, is one of orders.
func IsSolomon(text string) bool {
	head := text[:min(len(text), 2000)]
	at := solomonHeading.FindStringIndex(head)
	if at == nil {
		return false
	}
	isTable := strings.TrimSpace(head[:at[0]]) == "" && strings.Contains(head[at[0]:at[1]], "\t")
	return !isTable
}

// ReadSolomon reads the text format of Solomon (1987), which Gehring and Homberger (1999) use too: the fleet, then a
// line for the depot and one for each customer. Distances are cut after one decimal. [IsSolomon] must hold.
func ReadSolomon(text string, notes fault.Notes) (*model.Problem, error) {
	const firstTimeField = 4
	body := solomonHeading.FindStringIndex(text)[1]
	vehicle, err := readSolomonVehicle(text[:body])
	if err != nil {
		return nil, err
	}
	l := &lines{rest: text[body:], number: strings.Count(text[:body], "\n")}
	unit := timeUnitFor(l.largestAhead(firstTimeField), notes)
	nodes := readSolomonNodes(l, unit)
	if l.err != nil {
		return nil, l.err
	}
	return &model.Problem{Instance: model.Instance{
		Depot:     model.Depot{Location: nodes[0].Location, Window: nodes[0].Window},
		Vehicles:  []model.Vehicle{vehicle},
		Customers: nodes[1:],
		Travel:    model.Travel{Speed: speedFor(unit), Rounding: model.DownToTenth},
	}}, nil
}

func readSolomonVehicle(head string) (model.Vehicle, error) {
	head = strings.ReplaceAll(head, "\u00a0", " ")
	at := solomonFleet.FindStringIndex(head)
	if at == nil {
		return model.Vehicle{}, fault.At(0, "the vehicles' NUMBER and CAPACITY are missing above the customers")
	}
	numbers := strings.Join(solomonFleet.FindStringSubmatch(head)[1:], " ")
	l := &lines{number: fault.LineAt(head, at[1]), fields: strings.Fields(numbers)}
	vehicle := model.Vehicle{
		Name:     vehicleName,
		Count:    l.count(0, "the number of vehicles", 1, math.MaxInt32),
		Capacity: l.positive(1, "the capacity"),
	}
	return vehicle, l.err
}

// readSolomonNodes reads the depot, and then the customers.
func readSolomonNodes(l *lines, unit time.Duration) []model.Customer {
	var nodes []model.Customer
	seen := map[int]bool{}
	for l.next() {
		number := l.count(0, "the customer's number", 0, math.MaxInt32)
		nodes = append(nodes, model.Customer{
			Name:     strconv.Itoa(number),
			Location: l.place(),
			Weight:   l.amount(3, "the demand"),
			Window:   l.window(4, unit),
			Service:  l.time(6, "the service time", unit),
		})
		l.end(7)
		switch {
		case seen[number]:
			l.fail("customer %d is given twice", number)
		case len(nodes) == 1 && nodes[0].Weight != 0:
			l.fail("the first line is the depot's, but has a demand")
		case len(nodes) > model.MaxCustomers+1:
			l.fail("there are more customers than the limit of %d", model.MaxCustomers)
		}
		seen[number] = true
	}
	if len(nodes) < 2 {
		l.fail("the file ends before its first customer; it may have been cut short")
	}
	return nodes
}
