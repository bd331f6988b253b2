package verify

import (
	"fmt"

	"github.com/stowroute/stowroute/solver/model"
)

// checkAttendance makes sure that each customer who is present is listed once, as served or unserved, and no other.
func (c *Checker) checkAttendance(f *faults, s *model.Solution, present func(customer string) bool) {
	listedAt := map[string]string{}
	list := func(path, name string) {
		if first, twice := listedAt[name]; twice {
			f.add(path, "customer %q is listed twice, first at %s", name, first)
		} else if !present(name) {
			f.add(path, "customer %q does not order on this day", name)
		}
		listedAt[name] = path
	}
	for i := range s.Routes {
		route := routePath(i)
		for k, stop := range s.Routes[i].Stops {
			list(stopPath(route, k), stop.Customer)
		}
	}
	for i, unserved := range s.Unserved {
		path := fmt.Sprintf("unserved[%d]", i)
		c.checkUnserved(f, path, unserved)
		list(path, unserved.Customer)
	}
	for i := range c.problem.Customers {
		name := c.problem.Customers[i].Name
		if _, listed := listedAt[name]; !listed && present(name) {
			f.add("routes", "customer %q is neither served nor listed as unserved", name)
		}
	}
}

func (c *Checker) checkUnserved(f *faults, path string, unserved model.Unserved) {
	at, known := c.customers[unserved.Customer]
	if !known {
		f.add(path, "%q is not a customer", unserved.Customer)
		return
	}
	stated := (&model.Customer{Priority: unserved.Priority}).Importance()
	if actual := c.problem.Customers[at].Importance(); stated != actual {
		f.add(path+".priority", "is given as %d, but is %d", stated, actual)
	}
}
