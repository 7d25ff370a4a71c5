using System.Net;
using System.Text.Json;
using Lane.Web;
using Microsoft.AspNetCore.Http;

namespace Lane.Tests.Web;

/// <summary>Nothing here listens or connects.</summary>
public sealed class GateTests
{
    [Theory]
    [InlineData("0.0.0.0", null)]
    [InlineData("::", null)]
    [InlineData("192.0.2.1", null)]
    [InlineData("192.0.2.1", "http://board.example")]
    [InlineData(null, "https://board.example/lane")]
    [InlineData("board.example", "https://board.example")]
    [InlineData("0", "https://board.example")]
    public void Address_ThatWouldExposeTheTokenOrIsNone_IsRefused(string? host, string? publicUrl) =>
        Assert.Equal(ErrorKind.Usage, Assert.Throws<LaneException>(() => ServerAddress.Parse(host, 0, publicUrl)).Kind);

    [Theory]
    [InlineData("127.0.0.1", null, null, true)]
    [InlineData("::1", null, null, true)]
    [InlineData("192.0.2.1", null, null, false)]
    [InlineData("127.0.0.1", "X-Forwarded-For", null, false)]
    [InlineData("127.0.0.1", null, "https://board.example", false)]
    public void Client_IsLocalOnlyOnLoopbackWithNoProxy(string peer, string? header, string? publicUrl, bool isLocal)
    {
        var http = new DefaultHttpContext { Connection = { RemoteIpAddress = IPAddress.Parse(peer) } };
        http.Request.Headers[header ?? "Accept"] = "anything";

        Assert.Equal(isLocal, new Gate(ServerAddress.Parse(null, 0, publicUrl), "token").IsLocal(http));
    }

    [Theory]
    [InlineData("localhost:9000", "http://localhost:9000", null)]
    [InlineData("[::1]:7420", null, null)]
    [InlineData("BOARD.example", "https://board.example", null)]
    [InlineData("192.0.2.1:7420", "https://board.example", null)]
    [InlineData("localhost.example", null, "bad_host")]
    [InlineData("127.0.0.1.example", null, "bad_host")]
    [InlineData("", null, "bad_host")]
    [InlineData("localhost:9000", "http://localhost:9001", "bad_origin")]
    [InlineData("board.example", "https://board.example:444", "bad_origin")]
    public void HostAndOrigin_MustBeTheServersOwn(string host, string? origin, string? code)
    {
        var request = new DefaultHttpContext().Request;
        (request.Headers.Host, request.Headers.Origin) = (host, origin);

        var error = Record.Exception(() => new Gate(ServerAddress.Parse("192.0.2.1", 0, "https://board.example"), "token").RequireOwnSite(request));

        Assert.Equal(code, ((LaneException)error)?.Code);
    }

    [Theory]
    [InlineData("http://board.example", "token")]
    [InlineData("127.0.0.1:7420", "token")]
    [InlineData("http://127.0.0.1:7420", "two\r\nlines")]
    public void Client_RefusesABadAddressOrToken(string url, string token) => Assert.Equal(ErrorKind.Usage, Assert.Throws<LaneException>(() => new ServerClient(url, token)).Kind);

    [Fact]
    public void Routes_AreThoseThatTheContractDescribes()
    {
        var contract = JsonElement.Parse(ClientFiles.Contract().Content.Span);
        JsonElement Resolved(JsonElement parameter) =>
            parameter.TryGetProperty("$ref", out var name) ? contract.GetProperty("components").GetProperty("parameters").GetProperty(name.GetString().Split('/')[^1]) : parameter;
        var described = from path in contract.GetProperty("paths").EnumerateObject()
                        from method in path.Value.EnumerateObject()
                        let parameters = method.Value.TryGetProperty("parameters", out _) ? method.Value.Items("parameters").Select(Resolved) : []
                        select $"{method.Name.ToUpperInvariant()} {path.Name} {string.Join(' ', parameters.Where(one => one.Text("in") == "query").Select(one => one.Text("name")).Order())}";

        Assert.Equal(described.Order(), new Routes(null, null, null, CancellationToken.None).All.Select(route => $"{route.Method} {route.Path} {string.Join(' ', route.Parameters.Split(' ').Order())}").Order());
    }
}
