package spec

import (
	"slices"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

func (r *resolver) readHistory(s *v1alpha1.RoutingPlanSpec) error {
	history := s.Uncertainty.History
	if history == nil {
		return nil
	}
	if history.From == nil {
		r.dropFormerCustomers(history.Days, customerNames(&s.Instance))
		return nil
	}
	if history.Days != nil {
		return invalid("spec.uncertainty.history", "give either days or from, not both")
	}
	return r.read("spec.uncertainty.history.from", []v1alpha1.Source{*history.From}, func(data []byte, options format.Options) error {
		days, err := ReadHistory(data, &s.Instance, options)
		*history = v1alpha1.History{}
		for _, day := range days {
			history.Days = append(history.Days, v1alpha1.Day{Present: convertNames[v1alpha1.Name](day.Present)})
		}
		return err
	})
}

// ReadHistory reads the file of a history, for the customers of an instance.
func ReadHistory(data []byte, in *v1alpha1.Instance, options format.Options) ([]model.Day, error) {
	for i := range in.Customers {
		options.Numbers = append(options.Numbers, in.Customers[i].Number)
	}
	return format.ReadHistory(data, customerNames(in), options)
}

// dropFormerCustomers leaves a history that names no customer at all for
// validation to refuse.
func (r *resolver) dropFormerCustomers(days []v1alpha1.Day, customers []string) {
	known := map[v1alpha1.Name]bool{}
	for _, name := range customers {
		known[v1alpha1.Name(name)] = true
	}
	if !slices.ContainsFunc(days, func(day v1alpha1.Day) bool {
		return slices.ContainsFunc(day.Present, func(name v1alpha1.Name) bool { return known[name] })
	}) {
		return
	}
	var former []string
	for i := range days {
		days[i].Present = slices.DeleteFunc(days[i].Present, func(name v1alpha1.Name) bool {
			isCustomer, seen := known[name]
			if !seen {
				former, known[name] = append(former, string(name)), false
			}
			return !isCustomer
		})
	}
	if former != nil {
		r.note("the history's names that are no customers of this plan are passed over: " + listNames(former))
	}
}
