using System.Text.Json;

namespace Lane.Bench;

internal sealed record SampleTask(int Number, string Title, string Body, string[] Labels, int? DependsOn, bool IsDone);

/// <summary>The same made-up tasks for every tracker: 600-byte bodies, 1 to 3 labels, 30% with a dependency, 60% done.</summary>
internal static class SampleTasks
{
    /// <summary>The word to search for. One body in a hundred has it.</summary>
    public const string Needle = "zeppelin";

    private static readonly string[] Labels = ["api", "ui", "db", "docs", "infra", "auth", "perf", "tests", "mobile", "billing"];

    public static List<SampleTask> Make(int count)
    {
        var random = new Random(1);
        var words = Enumerable.Range(0, 5_000).Select(_ => string.Concat(random.GetItems<char>("abcdefghilmnoprstu", random.Next(3, 10)))).ToArray();

        // As in real prose, a few words are very common.
        string Text(int length) => string.Join(' ', Enumerable.Range(0, length / 3).Select(_ => words[(int)(Math.Pow(random.NextDouble(), 3) * words.Length)]))[..(length - 1)] + "x";
        return [.. Enumerable.Range(1, count).Select(number => new SampleTask(
            number,
            Text(38),
            number % 100 == 0 ? $"{Text(599 - Needle.Length)} {Needle}" : Text(600),
            [.. random.GetItems(Labels, random.Next(1, 4)).Distinct()],
            number > 1 && random.NextDouble() < 0.3 ? random.Next(1, number) : null,
            random.NextDouble() < 0.6))];
    }

    /// <summary>Writes the tasks as input for <c>lane batch</c>, and returns the file.</summary>
    public static string WriteBatch(string file, IEnumerable<SampleTask> tasks)
    {
        File.WriteAllLines(file, tasks.Select(task => JsonSerializer.Serialize(new
        {
            op = "create",
            key = $"{task.Number}",
            title = task.Title,
            status = task.IsDone ? "done" : "todo",
            labels = task.Labels,
            body = task.Body,
            depends_on = task.DependsOn is null ? [] : new[] { $"@{task.DependsOn}" },
        })));
        return file;
    }
}
