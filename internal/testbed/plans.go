package testbed

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"strings"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/client-go/util/retry"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/bench"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/work"
)

// Plan is a furniture round of customers c1, c2 and so on, with a small
// iteration budget.
func Plan(namespace, name string, customers int) *v1alpha1.RoutingPlan {
	return &v1alpha1.RoutingPlan{
		TypeMeta:   metav1.TypeMeta{APIVersion: v1alpha1.GroupVersion.String(), Kind: "RoutingPlan"},
		ObjectMeta: metav1.ObjectMeta{Namespace: namespace, Name: name},
		Spec: v1alpha1.RoutingPlanSpec{
			Instance: convert.InstanceOf(&bench.Generate(customers, 1).Instance),
			Loading:  v1alpha1.Loading{Sequential: true, Rotation: true},
			Search:   v1alpha1.Search{Iterations: new(int64(50))},
		},
	}
}

// Orders is a ConfigMap with one file.
func Orders(namespace, name, text string) *corev1.ConfigMap {
	return &corev1.ConfigMap{
		ObjectMeta: metav1.ObjectMeta{Namespace: namespace, Name: name},
		Data:       map[string]string{"orders.csv": text},
	}
}

// Dispatch is one day of a plan.
func Dispatch(plan *v1alpha1.RoutingPlan, name string, absent ...v1alpha1.Name) *v1alpha1.Dispatch {
	return &v1alpha1.Dispatch{
		ObjectMeta: metav1.ObjectMeta{Namespace: plan.Namespace, Name: name},
		Spec:       v1alpha1.DispatchSpec{Plan: plan.Name, Absent: absent},
	}
}

// Add creates objects.
func (s *Server) Add(t testing.TB, objects ...client.Object) {
	t.Helper()
	for _, object := range objects {
		Must(t, s.Create(t.Context(), object))
	}
}

// Refresh reads an object again.
func (s *Server) Refresh(t testing.TB, object client.Object) {
	t.Helper()
	Must(t, s.Get(t.Context(), client.ObjectKeyFromObject(object), object))
}

// Edit applies a change to the latest version of an object.
func (s *Server) Edit(t testing.TB, object client.Object, change func()) {
	t.Helper()
	Must(t, retry.RetryOnConflict(retry.DefaultBackoff, func() error {
		s.Refresh(t, object)
		change()
		return s.Update(t.Context(), object)
	}))
}

// Await refreshes a plan or a dispatch until its present spec has the reason
// given, and returns the message.
func (s *Server) Await(t testing.TB, patience time.Duration, object client.Object, reason string) (message string) {
	t.Helper()
	Eventually(t, patience, func() error {
		s.Refresh(t, object)
		var state *v1alpha1.State
		switch own := object.(type) {
		case *v1alpha1.RoutingPlan:
			state = &own.Status.State
		case *v1alpha1.Dispatch:
			state = &own.Status.State
		}
		verdict := work.VerdictIn(state)
		message = verdict.Message
		if verdict.Reason != reason || state.ObservedGeneration != object.GetGeneration() {
			return fmt.Errorf("%s is not %s at generation %d, but %+v at %d",
				object.GetName(), reason, object.GetGeneration(), verdict, state.ObservedGeneration)
		}
		return nil
	})
	return message
}

// Matrix is a ConfigMap with a gzipped matrix for so many customers. It is small
// as stored, and as large as any other once read.
func Matrix(namespace, name string, customers int) *corev1.ConfigMap {
	var zipped bytes.Buffer
	zipper := gzip.NewWriter(&zipped)
	for from := range customers + 1 {
		row := strings.Repeat("7,", from) + "0" + strings.Repeat(",9", customers-from)
		_, _ = fmt.Fprintln(zipper, row) // a buffer takes all
	}
	_ = zipper.Close()
	return &corev1.ConfigMap{
		ObjectMeta: metav1.ObjectMeta{Namespace: namespace, Name: name},
		BinaryData: map[string][]byte{"matrix.csv.gz": zipped.Bytes()},
	}
}
