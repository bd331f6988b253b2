package model

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"time"
	"unicode/utf8"
)

const maxWindows = 32

// Customer is one stop to be made, with all that is delivered and picked up there.
type Customer struct {
	Name string
	// Number is what the firm's own books call the customer, if anything. See [Instance.Match].
	Number string
	Location
	// Weight and Volume are of the whole delivery. See [Customer.Delivery] for zero.
	Weight float64
	// Probability is the chance of an order on any one day. Nil takes
	// [Uncertainty.Probability].
	Probability *float64
	// Priority decides who is served when not all fit. Nil is [DefaultPriority].
	Priority *int
	// Window holds the start of service. Nil is always open.
	Window  *Window
	Service time.Duration
	Items   []Item
	// Details are text for people, such as an address. Nothing is planned by them.
	Details map[string]string

	// Windows take the place of Window. Service starts in any one of them.
	Windows []Window
	// Release is when the goods are ready. Their trip leaves no earlier.
	Release time.Duration
	Volume  float64
	// Skills are those that its vehicle must have.
	Skills []string
	// Vehicles, unless empty, are the ids and types that may serve it.
	Vehicles []string
}

// AllWindows are the customer's Window or Windows, the earliest first. None is always open.
func (c *Customer) AllWindows() []Window {
	if c.Window != nil {
		return []Window{*c.Window}
	}
	return slices.SortedFunc(slices.Values(c.Windows), func(a, b Window) int { return cmp.Compare(a.Open, b.Open) })
}

// timed reports whether anything about time is set.
func (c *Customer) timed() bool {
	return c.Window != nil || len(c.Windows) > 0 || c.Service > 0 || c.Release > 0
}

// customerNames is the set of the names by which the rest of a problem may refer to its customers.
func (in *Instance) customerNames() map[string]bool {
	names := make(map[string]bool, len(in.Customers))
	for i := range in.Customers {
		names[in.Customers[i].Name] = true
	}
	return names
}

func (in *Instance) checkCustomers() *Fault {
	switch count := len(in.Customers); {
	case count == 0:
		return faultAt("customers", "at least one customer is needed")
	case count > MaxCustomers:
		return faultAt("customers", "%d customers are over the limit of %d; split the plan", count, MaxCustomers)
	}
	names := make(usedNames, len(in.Customers))
	pieces := 0
	for i := range in.Customers {
		c := &in.Customers[i]
		if fault := names.claim(c.Name, "customers", i); fault != nil {
			return fault.inEntry("customers", i)
		}
		if fault := c.checkFields(); fault != nil {
			fault.Customer = c.Name
			return fault.inEntry("customers", i)
		}
		pieces += c.sizedPieces()
	}
	if pieces > MaxPieces {
		return faultAt("customers", "%d pieces are over the limit of %d; split the plan", pieces, MaxPieces)
	}
	return nil
}

// checkFields holds each field but the name to its bounds.
func (c *Customer) checkFields() *Fault {
	return cmp.Or(
		checkName("number", c.Number, maxNameLength),
		c.checkCoordinates(),
		checkAmount("weight", c.Weight),
		checkProbability(c.Probability),
		checkRange("priority", float64(c.Importance()), 0, MaxPriority),
		c.Window.check("window"),
		checkTime("service", c.Service),
		checkDetails(c.Details),
		c.checkWindows(),
		checkTime("release", c.Release),
		checkAmount("volume", c.Volume),
		checkNames("skills", c.Skills),
		checkNames("vehicles", c.Vehicles),
		c.checkGoods(),
	)
}

func (c *Customer) checkWindows() *Fault {
	switch {
	case c.Window != nil && len(c.Windows) > 0:
		return faultAt("windows", "give either window or windows, not both")
	case len(c.Windows) > maxWindows:
		return faultAt("windows", "%d are over the limit of %d", len(c.Windows), maxWindows)
	}
	for i := range c.Windows {
		if fault := c.Windows[i].check(""); fault != nil {
			return fault.under(indexed("windows", i))
		}
	}
	return nil
}

func checkDetails(details map[string]string) *Fault {
	if len(details) > MaxDetails {
		return faultAt("details", "%d entries are over the limit of %d", len(details), MaxDetails)
	}
	for _, key := range slices.Sorted(maps.Keys(details)) {
		if length := max(utf8.RuneCountInString(key), utf8.RuneCountInString(details[key])); length > MaxDetail {
			field := fmt.Sprintf("details[%.40q]", key)
			return faultAt(field, "has %d characters, over the limit of %d", length, MaxDetail)
		}
	}
	return nil
}
