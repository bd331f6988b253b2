package controllers

import (
	"context"
	"fmt"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/client-go/rest"
	"k8s.io/client-go/tools/events"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/yaml"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/testbed"
)

var (
	server *testbed.Server
	must   = testbed.Must
)

const timeout = time.Minute

func TestMain(m *testing.M) { testbed.Main(m, &server) }

// A fixture is one test's namespace, with an operator of its own that has just the
// rights of the generated roles.
type fixture struct {
	*testing.T
	namespace   string
	options     Options
	runner      *runner // of the latest operator
	stop        func()
	clockOffset atomic.Int64 // of the operator's clock
	frozen      atomic.Pointer[time.Time]

	writes atomic.Int64
	// fault, if set before the operator starts, is asked after each write.
	fault func(write int64) error
	// beforeWrite, likewise, is called before each write of a status.
	beforeWrite func(client.Object)
	// beforeEvent, likewise, is called before each event, as a part of the reconcile's own work.
	beforeEvent func(object client.Object, reason string)
	jobs        sync.Map // the names of the Jobs that were created, to how often
}

func newFixture(t *testing.T) *fixture {
	t.Parallel()
	f := &fixture{T: t, namespace: server.Namespace(t)}
	f.options = Options{
		Namespace:       f.namespace,
		WatchNamespaces: []string{f.namespace},
		WorkerImage:     "localhost/stowroute:test",
		Retention:       time.Hour,
	}
	f.grantRolesIn(f.namespace)
	return f
}

func (f *fixture) grantRolesIn(namespace string) {
	for _, name := range []string{"role.yaml", "leader.yaml"} {
		var role rbacv1.Role
		content, err := os.ReadFile(testbed.Path("config", "rbac", name))
		must(f, err)
		must(f, yaml.Unmarshal(content, &role))
		meta := metav1.ObjectMeta{Namespace: namespace, Name: role.Name}
		server.Add(f, &rbacv1.Role{ObjectMeta: meta, Rules: role.Rules}, &rbacv1.RoleBinding{
			ObjectMeta: meta,
			RoleRef:    rbacv1.RoleRef{Kind: "Role", Name: role.Name},
			Subjects:   []rbacv1.Subject{{Kind: "User", Name: f.namespace}},
		})
	}
}

func running(t *testing.T) *fixture {
	f := newFixture(t)
	f.start()
	return f
}

func as(user string) *rest.Config {
	config := rest.CopyConfig(server.Config)
	config.Impersonate.UserName = user
	return config
}

func (f *fixture) start() clients {
	mgr, err := newManager(as(f.namespace), f.options)
	must(f, err)
	c := newClients(mgr)
	c.Client = counted{Client: c.Client, fixture: f, fault: f.fault}
	c.events = watchedEvents{EventRecorder: c.events, fixture: f}
	c.clock = f
	ctx, cancel := context.WithCancel(f.Context())
	f.runner, err = setUp(ctx, mgr, c, f.options)
	must(f, err)
	ended := make(chan error)
	go func() { ended <- mgr.Start(ctx) }()
	f.stop = sync.OnceFunc(func() {
		cancel()
		if err := <-ended; err != nil && !strings.Contains(err.Error(), "leader election lost") {
			f.Error(err)
		}
	})
	f.Cleanup(f.stop)
	mgr.GetCache().WaitForCacheSync(ctx)
	return c
}

func (f *fixture) Now() time.Time {
	if stopped := f.frozen.Load(); stopped != nil {
		return *stopped
	}
	return time.Now().Add(time.Duration(f.clockOffset.Load()))
}

func (f *fixture) Since(t time.Time) time.Duration { return f.Now().Sub(t) }

// advanceClock moves the operator's clock on, and has it look at the plan.
func (f *fixture) advanceClock(d time.Duration, plan *v1alpha1.RoutingPlan) {
	f.clockOffset.Add(int64(d))
	server.Edit(f, plan, func() { plan.Labels = map[string]string{"touched": fmt.Sprint(f.clockOffset.Load())} })
}

type watchedEvents struct {
	events.EventRecorder
	fixture *fixture
}

func (w watchedEvents) Eventf(object, related runtime.Object, kind, reason, action, note string, args ...any) {
	if before := w.fixture.beforeEvent; before != nil {
		before(object.(client.Object), reason)
	}
	w.EventRecorder.Eventf(object, related, kind, reason, action, note, args...)
}

// counted sees every write of the operator.
type counted struct {
	client.Client
	fixture *fixture
	fault   func(int64) error
}

func (c counted) wrote(err error) error {
	if err != nil {
		return err
	}
	if n := c.fixture.writes.Add(1); c.fault != nil {
		return c.fault(n)
	}
	return nil
}

func (c counted) Create(ctx context.Context, object client.Object, options ...client.CreateOption) error {
	err := c.Client.Create(ctx, object, options...)
	if _, isJob := object.(*batchv1.Job); isJob && err == nil {
		count, _ := c.fixture.jobs.LoadOrStore(object.GetName(), new(atomic.Int64))
		count.(*atomic.Int64).Add(1)
	}
	return c.wrote(err)
}

func (c counted) Delete(ctx context.Context, object client.Object, options ...client.DeleteOption) error {
	return c.wrote(c.Client.Delete(ctx, object, options...))
}

func (c counted) Status() client.SubResourceWriter {
	return countedStatus{SubResourceWriter: c.Client.Status(), counted: c}
}

type countedStatus struct {
	client.SubResourceWriter
	counted counted
}

func (c countedStatus) Update(
	ctx context.Context, object client.Object, options ...client.SubResourceUpdateOption,
) error {
	if before := c.counted.fixture.beforeWrite; before != nil {
		before(object)
	}
	return c.counted.wrote(c.SubResourceWriter.Update(ctx, object, options...))
}

func (f *fixture) jobsMade() (total int64) {
	for _, count := range f.jobs.Range {
		total += count.(*atomic.Int64).Load()
	}
	return total
}
