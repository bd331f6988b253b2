package controllers

import (
	"slices"
	"testing"

	coordinationv1 "k8s.io/api/coordination/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/testbed"
)

func TestAForbiddenNamespaceStopsNoOtherAndIsServedOnceAllowed(t *testing.T) {
	f := newFixture(t)
	forbidden := server.Namespace(t)
	f.options.WatchNamespaces = append(f.options.WatchNamespaces, forbidden, "gone")
	plan := f.plan("served", 1)
	late := testbed.Plan(forbidden, "late", 3)
	server.Add(t, plan, late)
	f.start()
	f.solve(plan)

	f.grantRolesIn(forbidden)
	server.Await(t, 3*timeout, late, v1alpha1.ReasonStarting)
}

func TestOperatorsOfDifferentNamespacesShareNoLease(t *testing.T) {
	f := newFixture(t)
	f.options.LeaderElect = true
	f.start()
	plan := f.plan("first", 1)
	server.Add(t, plan)
	f.job(plan)

	other := testbed.Plan(server.Namespace(t), "second", 3)
	f.grantRolesIn(other.Namespace)
	f.options.WatchNamespaces = []string{other.Namespace}
	f.start()
	server.Add(t, other)
	f.await(other, v1alpha1.ReasonStarting)

	// Both lead at once, each by a Lease of its own.
	var leases coordinationv1.LeaseList
	must(t, server.List(t.Context(), &leases, client.InNamespace(f.options.Namespace)))
	holders := map[string]bool{}
	for _, lease := range leases.Items {
		holders[ptr.Deref(lease.Spec.HolderIdentity, "")] = true
	}
	if len(holders) != 2 || holders[""] {
		t.Errorf("%d Leases are held by %v", len(leases.Items), holders)
	}
}

func amounts(cpu, memory string) corev1.ResourceList {
	return corev1.ResourceList{
		corev1.ResourceCPU:    resource.MustParse(cpu),
		corev1.ResourceMemory: resource.MustParse(memory),
	}
}

func (f *fixture) limitRange(items ...corev1.LimitRangeItem) {
	server.Add(f, &corev1.LimitRange{ObjectMeta: f.named("limits"), Spec: corev1.LimitRangeSpec{Limits: items}})
}

func TestDefaultRequestsPassALimitRange(t *testing.T) {
	for name, c := range map[string]struct {
		item corev1.LimitRangeItem
		want corev1.ResourceList
	}{
		"a low default limit": {
			item: corev1.LimitRangeItem{Type: corev1.LimitTypeContainer, Default: amounts("500m", "100Mi")},
			want: amounts("500m", "100Mi"),
		},
		"a low maximum": {
			item: corev1.LimitRangeItem{Type: corev1.LimitTypeContainer, Max: amounts("250m", "90Mi")},
			want: amounts("250m", "90Mi"),
		},
		"a high minimum": {
			item: corev1.LimitRangeItem{Type: corev1.LimitTypeContainer, Min: amounts("1", "1Gi")},
			want: amounts("1", "1Gi"),
		},
		"a pod's minimum": {
			item: corev1.LimitRangeItem{Type: corev1.LimitTypePod, Min: amounts("2", "2Gi")},
			want: amounts("2", "2Gi"),
		},
		"a ratio": {
			item: corev1.LimitRangeItem{
				Type:                 corev1.LimitTypeContainer,
				Default:              amounts("4", "4Gi"),
				MaxLimitRequestRatio: amounts("2", "4"),
			},
			want: amounts("2", "1Gi"),
		},
	} {
		t.Run(name, func(t *testing.T) {
			f := running(t)
			f.limitRange(c.item)
			plan := f.plan("limited", 1)
			server.Add(t, plan)
			got := f.pod(f.job(plan), corev1.PodPending, corev1.ContainerState{}).Spec.Containers[0]
			requests := got.Resources.Requests
			if !requests.Cpu().Equal(*c.want.Cpu()) || !requests.Memory().Equal(*c.want.Memory()) {
				t.Errorf("the pod requests %v", got.Resources.Requests)
			}
			if limited := !got.Resources.Limits.Memory().IsZero(); limited != (got.Env != nil) {
				t.Errorf("under the limits %v the environment is %v", got.Resources.Limits, got.Env)
			}
		})
	}
}

func TestWorkersGetThePullSecretsOfTheDefaultAccount(t *testing.T) {
	f := running(t)
	account := &corev1.ServiceAccount{ObjectMeta: metav1.ObjectMeta{Namespace: f.namespace, Name: "default"}}
	plan := f.plan("private", 1)
	server.Add(t, account, plan)
	job := f.job(plan)
	f.pod(job, corev1.PodPending, waitingFor("ImagePullBackOff"))
	f.await(plan, v1alpha1.ReasonPodsCannotStart)

	secrets := []corev1.LocalObjectReference{{Name: "registry"}}
	server.Edit(t, account, func() { account.ImagePullSecrets = secrets })
	f.advanceClock(retryInterval, plan)
	f.replaced(plan, job)
	if !slices.Equal(f.job(plan).Spec.Template.Spec.ImagePullSecrets, secrets) {
		t.Errorf("the pods have the pull secrets %v", f.job(plan).Spec.Template.Spec.ImagePullSecrets)
	}
}

func TestOperatorsOfTheSameNamespacesShareALease(t *testing.T) {
	sorted := leaseName([]string{"a", "b"})
	jumbled := leaseName([]string{"b", "a", "b"})
	if leaseName(nil) != "stowroute" || sorted != jumbled {
		t.Errorf("the leases are %s, %s and %s", leaseName(nil), sorted, jumbled)
	}
}
