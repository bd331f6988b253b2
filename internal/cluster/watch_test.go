package cluster

import (
	"bufio"
	"fmt"
	"io"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/client-go/tools/clientcmd"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/internal/work"
)

const orders = "customer,x,y,weight\nbakery,10,20,70\n"

// A fixture is a solved plan with its orders in a ConfigMap, and no operator.
type fixture struct {
	*testing.T
	plan *v1alpha1.RoutingPlan
	file *corev1.ConfigMap
}

func newFixture(t *testing.T) fixture {
	namespace := server.Namespace(t)
	f := fixture{
		T:    t,
		plan: testbed.Plan(namespace, "north", 1),
		file: testbed.Orders(namespace, "orders", orders),
	}
	f.plan.Spec.Instance.Customers = nil
	f.plan.Spec.Instance.From = &v1alpha1.Source{ConfigMap: "orders"}
	server.Add(t, f.plan, f.file)
	f.settle(v1alpha1.ReasonSolved)
	return f
}

func (f fixture) cluster(user string) *Cluster {
	overrides := &clientcmd.ConfigOverrides{}
	overrides.Context.Namespace = f.plan.Namespace
	overrides.AuthInfo.Impersonate = user
	rules := &clientcmd.ClientConfigLoadingRules{ExplicitPath: server.Kubeconfig}
	return New(f.Context(), clientcmd.NewNonInteractiveDeferredLoadingClientConfig(rules, overrides))
}

// settle writes the status as the operator would, having read the files as they are.
func (f fixture) settle(reason string) {
	f.plan.Status.InputHash = ""
	if input, err := spec.Resolve(&f.plan.Spec, f.cluster("").Files("")); err == nil {
		f.plan.Status.InputHash = input.Hash
	}
	work.Verdict{Reason: reason, Message: "It is " + reason}.Apply(&f.plan.Status.State, f.plan.Generation, time.Now())
	must(f, server.Status().Update(f.Context(), f.plan))
}

func (f fixture) setOrders(text string) {
	server.Edit(f, f.file, func() { f.file.Data["orders.csv"] = text })
}

// watch returns a check of each line in turn. The last has the outcome.
func (f fixture) watch(user string) (expect func(string)) {
	reader, writer := io.Pipe()
	go func() {
		phase, err := f.cluster(user).Watch(Reference{Name: f.plan.Name}, writer)
		_, _ = fmt.Fprintf(writer, "ends as %q: %v\n", phase, err)
		_ = writer.Close()
	}()
	f.Cleanup(func() { _ = reader.Close() })
	lines := bufio.NewScanner(reader)
	return func(text string) {
		f.Helper()
		lines.Scan()
		testbed.Contains(f, lines.Text(), text)
	}
}

func TestWatchWaitsUntilAnEditedConfigMapIsRead(t *testing.T) {
	f := newFixture(t)
	for _, step := range []struct{ orders, reason, phase string }{
		{orders: orders + "grocer,5,5,9000\n", reason: v1alpha1.ReasonCustomersUnserved, phase: "Partial"},
		{orders: orders + "grocer,5,5,-1\n", reason: v1alpha1.ReasonInvalidInput, phase: "Failed"},
		{orders: orders, reason: v1alpha1.ReasonSolved, phase: "Solved"},
	} {
		f.setOrders(step.orders)
		expect := f.watch("")
		expect(unseen)
		f.settle(step.reason)
		expect("It is " + step.reason)
		expect(fmt.Sprintf("ends as %q: <nil>", step.phase))
	}
}

func TestWatchEndsWhenAnUnreadEditIsUndoneOrThePlanDeleted(t *testing.T) {
	f := newFixture(t)
	f.setOrders(orders + "grocer,5,5,1\n")
	expect := f.watch("")
	expect(unseen)
	f.setOrders(orders)
	expect("It is Solved")

	f.setOrders(orders + "grocer,5,5,1\n")
	expect = f.watch("")
	expect(unseen)
	must(t, server.Delete(t.Context(), f.plan))
	expect("has been deleted")
}

func TestWatchGivesItsOwnRefusalIfTheOperatorDoesNot(t *testing.T) {
	defer func(usual time.Duration) { disagreementTimeout = usual }(disagreementTimeout)
	disagreementTimeout = 0
	f := newFixture(t)
	f.setOrders(orders + "grocer,5,5,-1\n")
	expect := f.watch("")
	expect(unseen)
	expect(`column "weight"`)
}

func TestWatchGoesByStatusForAUserWhoMayNotReadConfigMaps(t *testing.T) {
	f := newFixture(t)
	in := "--namespace=" + f.plan.Namespace
	server.Kubectl(t, "", "create", "role", "viewer", in, "--verb=get,list,watch", "--resource=routingplans")
	server.Kubectl(t, "", "create", "rolebinding", "viewer", in, "--role=viewer", "--user=viewer")
	testbed.Eventually(t, time.Minute, func() error {
		_, err := f.cluster("viewer").Plan("", f.plan.Name)
		return err
	})
	f.setOrders(orders + "grocer,5,5,1\n")
	f.watch("viewer")("It is Solved")
}

func TestADayIsStaleOnceItsOrdersAreEdited(t *testing.T) {
	f := newFixture(t)
	w := &watcher{Cluster: f.cluster("")}
	day := testbed.Dispatch(f.plan, "monday")
	day.Spec.Orders = &v1alpha1.Orders{From: &v1alpha1.Source{ConfigMap: "orders"}}
	hash, err := spec.DispatchHash(&day.Spec, w.Files(day.Namespace))
	must(t, err)
	day.Status.Solution = &v1alpha1.Solution{DispatchHash: hash}
	for text, want := range map[string]bool{orders: false, orders + "grocer,5,5,9\n": true} {
		f.setOrders(text)
		if stale, err := w.staleDay(day); stale != want || err != nil {
			t.Errorf("%q: %t, %v", text, stale, err)
		}
	}
}
