namespace Lane.Queries;

/// <summary>Sorts tasks by some keys, and ties by number. It reads each key of a task once, and holds no more tasks than are asked for.</summary>
/// <param name="keys">The keys, the one that counts most first.</param>
internal sealed class TaskOrder(params TaskOrder.Key[] keys)
{
    public List<TaskItem> Sort(IEnumerable<TaskItem> tasks) => First(tasks, int.MaxValue, isReversed: false, out _);

    /// <summary>The tasks that come first, in order.</summary>
    /// <param name="tasks">The tasks, in any order.</param>
    /// <param name="most">How many to keep.</param>
    /// <param name="isReversed">Whether to turn the whole order round.</param>
    /// <param name="total">How many there were.</param>
    public List<TaskItem> First(IEnumerable<TaskItem> tasks, int most, bool isReversed, out int total)
    {
        // Each task that is held has a slot, under which the keys keep their values.
        var held = new List<TaskItem>();
        int Compare(int a, int b)
        {
            (a, b) = isReversed ? (b, a) : (a, b);
            foreach (var key in keys)
            {
                if (key.Compare(a, b) is not 0 and var order)
                {
                    return order;
                }
            }

            return ByNumber(held[a], held[b]);
        }

        PriorityQueue<int, int>? lastFirst = null;
        var free = total = 0;
        foreach (var task in tasks)
        {
            Put(held, free, task);
            foreach (var key in keys)
            {
                key.Load(free, task);
            }

            if (total++ < most)
            {
                free++;
                continue;
            }

            lastFirst ??= new(Enumerable.Range(0, most).Select(slot => (slot, slot)), Comparer<int>.Create((a, b) => Compare(b, a)));
            free = lastFirst.EnqueueDequeue(free, free);
        }

        var slots = new List<int>(held.Count);
        for (var slot = 0; slot < held.Count; slot++)
        {
            if (slot != free)
            {
                slots.Add(slot);
            }
        }

        slots.Sort(Compare);
        return slots.ConvertAll(slot => held[slot]);
    }

    private static int ByNumber(TaskItem a, TaskItem b) =>
        (a.Number ?? int.MaxValue).CompareTo(b.Number ?? int.MaxValue) is not 0 and var numbers ? numbers
        : a.Created.CompareTo(b.Created) is not 0 and var ages ? ages
        : a.PackedId.CompareTo(b.PackedId);

    private static void Put<T>(List<T> values, int slot, T value)
    {
        if (slot < values.Count)
        {
            values[slot] = value;
        }
        else
        {
            values.Add(value);
        }
    }

    /// <summary>One thing to sort by, with its value for each slot.</summary>
    internal abstract class Key
    {
        public static Key Of<T>(Func<TaskItem, T> read, Comparison<T> compare) => new Values<T>(read, compare);

        public abstract void Load(int slot, TaskItem task);

        public abstract int Compare(int a, int b);

        private sealed class Values<T>(Func<TaskItem, T> read, Comparison<T> compare) : Key
        {
            private readonly List<T> values = [];

            public override void Load(int slot, TaskItem task) => Put(values, slot, read(task));

            public override int Compare(int a, int b) => compare(values[a], values[b]);
        }
    }
}
