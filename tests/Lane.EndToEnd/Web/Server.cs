using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace Lane.EndToEnd.Web;

/// <summary><c>lane serve</c> on a free port of the loopback address. Every JSON answer that it gives is checked against the API's description.</summary>
public sealed class Server : IDisposable
{
    public const string Token = "a-token-for-the-tests";

    private readonly TestRepo repo;
    private readonly Process process;
    private readonly Task<string> errors;
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromMinutes(3) };

    public Server(TestRepo repo, params string[] options)
        : this(repo, Token, options)
    {
    }

    private Server(TestRepo repo, string? token, string[] options)
    {
        this.repo = repo;
        process = repo.World.Start(repo.Path, TestWorld.LanePath, ["serve", "--port", "0", .. options], new Dictionary<string, string?> { ["LANE_TOKEN"] = token });
        errors = process.StandardError.ReadToEndAsync();
        FirstLine = process.StandardOutput.ReadLine() ?? throw new InvalidOperationException($"The server ended: {errors.Result}");
        Url = FirstLine is ['{', ..] ? $"http://127.0.0.1:{JsonElement.Parse(FirstLine).Number("port")}" : FirstLine.Split("/#")[0];
    }

    public string FirstLine { get; }

    public string Url { get; }

    public static Server WithOwnToken(TestRepo repo) => new(repo, null, []);

    /// <summary>Sends a request with the token, unless the headers say otherwise. A header with no value is left out.</summary>
    public HttpResponseMessage Send(string method, string path, byte[]? body = null, params (string Name, string? Value)[] headers)
    {
        var address = new Uri(Url + path, new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true });
        using var request = new HttpRequestMessage(new HttpMethod(method), address) { Content = body is null ? null : new ByteArrayContent(body) };
        foreach (var (name, value) in headers.Append(("Authorization", $"Bearer {Token}")).DistinctBy(header => header.Item1).Where(header => header.Item2 is not null))
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        return http.Send(request, HttpCompletionOption.ResponseHeadersRead);
    }

    /// <summary>Sends JSON written with single quotes for double ones. The answer must have this status.</summary>
    public JsonElement Call(int status, string method, string path, string? json = null, params (string Name, string? Value)[] headers)
    {
        using var response = Send(method, path, json is null ? null : Encoding.UTF8.GetBytes(json.Replace('\'', '"')), headers);
        var text = TextOf(response);
        Assert.True((int)response.StatusCode == status, $"{method} {path} answered {(int)response.StatusCode}: {text}");
        var answer = JsonElement.Parse(text);
        Contract.Check(method, path, status, answer);
        return answer;
    }

    public JsonElement Get(string path) => Call(200, "GET", path);

    public JsonElement Post(string path, string json) => Call(200, "POST", path, json);

    /// <summary>The code of the error that a request must meet.</summary>
    public string Refuses(int status, string method, string path, string? json = null, params (string Name, string? Value)[] headers) =>
        Call(status, method, path, json, headers).GetProperty("error").Text("code");

    /// <summary>Runs <c>lane --server</c> in a folder.</summary>
    public RunResult Client(string folder, string[] arguments, string input = "", params (string Name, string? Value)[] environment) => repo.World.Run(
        folder, TestWorld.LanePath, ["--server", Url, .. arguments], Encoding.UTF8.GetBytes(input), environment.Append(("LANE_TOKEN", Token)).DistinctBy(pair => pair.Item1).ToDictionary());

    public static string TextOf(HttpResponseMessage response) => new StreamReader(response.Content.ReadAsStream()).ReadToEnd();

    /// <summary>Asks it to stop, and gives how it ended.</summary>
    public RunResult Stop()
    {
        Assert.False(process.HasExited);
        repo.World.Run(repo.Path, "sh", ["-c", $"kill -s TERM {process.Id}"]).Ok();
        Assert.True(process.WaitForExit(TimeSpan.FromMinutes(3)), "The server hung.");
        return new("lane serve", process.ExitCode, Encoding.UTF8.GetBytes(process.StandardOutput.ReadToEnd()), errors.Result);
    }

    public void Dispose()
    {
        http.Dispose();
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }
}
