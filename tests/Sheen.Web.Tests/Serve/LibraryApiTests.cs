using System.IO.Compression;
using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text.Json;

namespace Sheen.Tests;

/// <summary>The routes that take sounds away, and those that change the catalogue.</summary>
public sealed class LibraryApiTests(ServedLibrary served) : IClassFixture<ServedLibrary>
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("audio")]
    [InlineData("file")]
    public async Task HEAD_gives_the_length_without_the_sound(string part)
    {
        string route = $"sounds/{served.IdOf("pad.flac")}/{part}";

        using HttpResponseMessage head = await Send(HttpMethod.Head, route);

        Assert.Equal((await served.Client.GetByteArrayAsync(route, Token)).Length, head.Content.Headers.ContentLength);
        Assert.Empty(await head.Content.ReadAsByteArrayAsync(Token));
    }

    [Fact]
    public async Task A_range_is_honoured_only_for_the_version_that_the_player_has()
    {
        string route = $"sounds/{served.IdOf("bass.flac")}/audio";
        using HttpResponseMessage whole = await Send(HttpMethod.Get, route);

        Assert.Equal(HttpStatusCode.PartialContent, await Resume(whole.Headers.ETag!));
        Assert.Equal(HttpStatusCode.OK, await Resume(new EntityTagHeaderValue("\"older\"")));

        async Task<HttpStatusCode> Resume(EntityTagHeaderValue version)
        {
            using var request =
                new HttpRequestMessage(HttpMethod.Get, route) { Headers = { Range = new(100, 199), IfRange = new(version) } };
            using HttpResponseMessage response = await served.Client.SendAsync(request, Token);
            return response.StatusCode;
        }
    }

    [Fact]
    public async Task An_archive_holds_the_files_as_they_are()
    {
        string[] names = ["drums/kick.wav", "pad.flac"];

        using var archive = new ZipArchive(
            new MemoryStream(await served.Client.GetByteArrayAsync($"archive?ids={string.Join(',', names.Select(served.IdOf))}", Token)));

        Assert.Equal(["kick.wav", "pad.flac"], archive.Entries.Select(entry => entry.FullName));
        Assert.All(names.Zip(archive.Entries), pair =>
        {
            using var content = new MemoryStream();
            pair.Second.Open().CopyTo(content);
            Assert.Equal(File.ReadAllBytes(served[pair.First]), content.ToArray());
        });
    }

    [Theory]
    [InlineData("POST", "tags?ids={pad.flac}&add=foreign", null)]
    [InlineData("POST", "tags?ids={pad.flac}&add=foreign", "http://other.example")]
    [InlineData("POST", "roots?path=/", null)]
    [InlineData("DELETE", "roots?path=/", "null")]
    public async Task Only_the_pages_own_origin_may_write(string method, string route, string? origin)
    {
        using HttpResponseMessage response = await Send(new HttpMethod(method), served.WithIds(route), origin);

        Assert.Equal(HttpStatusCode.Forbidden, response.StatusCode);
        Assert.Equal(0, (await served.Get("sounds?tag=foreign")).GetProperty("total").GetInt32());
        Assert.Equal(1, (await served.Get("catalogue")).GetProperty("roots").GetArrayLength());
    }

    [Fact]
    public async Task Tags_are_added_counted_searched_and_removed()
    {
        (await Write(HttpMethod.Post, "tags?ids={drums/kick.wav},{drums/hat.wav}&add=tight")).EnsureSuccessStatusCode();
        (await Write(HttpMethod.Post, "tags?ids={drums/hat.wav}&remove=tight")).EnsureSuccessStatusCode();

        JsonElement found = Assert.Single((await served.Get("sounds?tag=tight")).GetProperty("sounds").EnumerateArray());
        Assert.Equal("kick.wav", found.GetProperty("name").GetString());
        Assert.Equal("""[{"tag":"tight","sounds":1}]""", (await served.Get("tags")).GetProperty("tags").GetRawText());
    }

    [Theory]
    [InlineData("POST", "tags?ids={pad.flac}&add=LONG", 400, "characters")]
    [InlineData("POST", "tags?ids=0123456789abcdef&add=x", 404, "not in the catalogue")]
    [InlineData("POST", "roots?path=samples", 400, "full path")]
    [InlineData("DELETE", "roots?path=/nowhere/", 404, "not one of the indexed folders")]
    [InlineData("GET", "archive?ids={pad.flac},{deleted.wav}", 410, "moved or deleted")]
    [InlineData("GET", "sounds?kind=banjo", 400, "kick")]
    [InlineData("GET", "sounds?like={pad.flac}&more=sweetness", 400, "warmth")]
    [InlineData("POST", "sounds/{pad.flac}/shape?scale=sweetness&by=3", 400, "warmth")]
    public async Task A_request_that_cannot_be_met_says_why(string method, string route, int status, string message)
    {
        using HttpResponseMessage response = await Write(new HttpMethod(method), route.Replace("LONG", new string('x', 500)));

        Assert.Equal(status, (int)response.StatusCode);
        Assert.Contains(message, (await response.Content.ReadFromJsonAsync<JsonElement>(Token)).GetProperty("error").GetString());
    }

    private Task<HttpResponseMessage> Write(HttpMethod method, string route) =>
        Send(method, served.WithIds(route), served.Address.TrimEnd('/'));

    private async Task<HttpResponseMessage> Send(HttpMethod method, string route, string? origin = null)
    {
        using var request = new HttpRequestMessage(method, route);
        if (origin is not null)
        {
            request.Headers.Add("Origin", origin);
        }

        return await served.Client.SendAsync(request, Token);
    }
}
