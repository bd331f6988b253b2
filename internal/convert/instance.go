package convert

import (
	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/model"
)

// ModelProblem reads a spec that has everything inline, and validates it.
func ModelProblem(given *v1alpha1.RoutingPlanSpec) (*model.Problem, error) {
	var r reader
	problem := &model.Problem{
		Loading:     model.Loading(given.Loading),
		Uncertainty: r.uncertainty(&given.Uncertainty),
		Instance:    r.instance(&given.Instance),
	}
	if r.fault != nil {
		return nil, r.fault
	}
	if fault := problem.Check(); fault != nil {
		return nil, fault
	}
	return problem, nil
}

func (r *reader) instance(given *v1alpha1.Instance) model.Instance {
	instance := model.Instance{
		Depot:     r.depot(instancePath.field("depot"), given.Depot),
		Vehicles:  r.vehicles(given.Vehicles),
		Customers: r.customers(instancePath, given.Customers),
	}
	for i, named := range given.Depots {
		depot := r.depot(instancePath.entry("depots", i), named.Depot)
		depot.Name = string(named.Name)
		instance.Depots = append(instance.Depots, depot)
	}
	instance.Travel = r.travel(instancePath.field("travel"), given)
	return instance
}

// InstanceOf writes an instance as it would stand inline in a spec.
func InstanceOf(instance *model.Instance) v1alpha1.Instance {
	written := v1alpha1.Instance{Depot: depotOf(instance.Depot), Vehicles: VehiclesOf(instance.Vehicles)}
	for i := range instance.Customers {
		written.Customers = append(written.Customers, customerOf(&instance.Customers[i]))
	}
	for _, depot := range instance.Depots {
		named := v1alpha1.NamedDepot{Name: v1alpha1.Name(depot.Name), Depot: depotOf(depot)}
		written.Depots = append(written.Depots, named)
	}
	written.Travel = travelOf(&instance.Travel, PlaceNames(&written))
	return written
}

func (r *reader) depot(at path, given v1alpha1.Depot) model.Depot {
	return model.Depot{
		Location: r.location(at, given.Location),
		Window:   r.optionalWindow(at.field("window"), given.Window),
	}
}

func depotOf(depot model.Depot) v1alpha1.Depot {
	return v1alpha1.Depot{Location: locationOf(depot.Location), Window: windowOf(depot.Window)}
}
