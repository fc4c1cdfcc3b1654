//! The jobs on Rust's `std::io`. Usage: ceiling JOB INPUT OUTPUT COUNT PORT. It reports as a Node contender does.
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, BufWriter, IoSlice, Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::time::Instant;

const CAPACITY: usize = 256 * 1024;

fn lines(input: &str) -> io::Result<String> {
    let mut reader = BufReader::with_capacity(CAPACITY, File::open(input)?);
    let (mut line, mut items, mut length) = (String::new(), 0, 0);
    while reader.read_line(&mut line)? > 0 {
        items += 1;
        // The length that JavaScript would give it, without the LF.
        let units = || line.bytes().map(|byte| (byte & 0xC0 != 0x80) as u32 + (byte >= 0xF0) as u32).sum::<u32>();
        length += if line.is_ascii() { line.len() } else { units() as usize } - 1;
        line.clear();
    }
    Ok(format!("{items} items, {length} long"))
}

fn frames(input: &str, count: usize) -> io::Result<String> {
    let mut reader = BufReader::with_capacity(CAPACITY, File::open(input)?);
    let (mut prefix, mut length) = ([0; 4], 0);
    for _ in 0..count {
        reader.read_exact(&mut prefix)?;
        let mut frame = vec![0; u32::from_be_bytes(prefix) as usize];
        reader.read_exact(&mut frame)?;
        length += frame.len();
    }
    Ok(format!("{count} items, {length} long"))
}

fn strings(output: &str, count: usize) -> io::Result<()> {
    let table: Vec<String> = (0..1024).map(|index| format!("row {} is ok\n", index * 7919)).collect();
    let mut writer = BufWriter::with_capacity(CAPACITY, File::create(output)?);
    (0..count).try_for_each(|index| writer.write_all(table[index & 1023].as_bytes()))?;
    writer.flush()
}

fn records(output: &str, count: usize) -> io::Result<()> {
    let parts: Vec<Vec<u8>> = (0..=255u8).flat_map(|index| [vec![index; 64], vec![!index; 4096]]).collect();
    let mut file = File::create(output)?;
    for done in (0..count).step_by(256) {
        let mut batch: Vec<IoSlice> = parts.iter().take(2 * (count - done)).map(|part| IoSlice::new(part)).collect();
        let mut rest = &mut batch[..];
        while !rest.is_empty() {
            let written = file.write_vectored(rest)?;
            IoSlice::advance_slices(&mut rest, written);
        }
    }
    Ok(())
}

fn pass_on(from: &TcpStream, mut to: &TcpStream) -> io::Result<()> {
    io::copy(&mut BufReader::with_capacity(CAPACITY, from), &mut to)?;
    to.shutdown(Shutdown::Write)
}

fn proxy(port: u16) -> io::Result<()> {
    let listener = TcpListener::bind(("127.0.0.1", 0))?;
    println!("{{\"port\":{}}}", listener.local_addr()?.port());
    let (client, upstream) = (listener.accept()?.0, connect(port)?);
    std::thread::scope(|scope| {
        let back = scope.spawn(|| pass_on(&upstream, &client));
        pass_on(&client, &upstream).and(back.join().expect("the thread does not panic"))
    })
}

fn round_trips(port: u16, count: usize) -> io::Result<String> {
    let (mut socket, mut message) = (connect(port)?, [b'm'; 64]);
    for _ in 0..count {
        socket.write_all(&message)?;
        socket.read_exact(&mut message)?;
    }
    Ok(format!("{} bytes", count * message.len()))
}

fn connect(port: u16) -> io::Result<TcpStream> {
    let socket = TcpStream::connect(("127.0.0.1", port))?;
    socket.set_nodelay(true)?;
    Ok(socket)
}

fn peak_kib() -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let args: Vec<String> = std::env::args().collect();
    let (input, output, count, port) = (&args[2], &args[3], args[4].parse()?, args[5].parse()?);
    fs::remove_file(output).ok();
    let start = Instant::now();
    let summary = match args[1].as_str() {
        "lines" => lines(input),
        "frames" => frames(input, count),
        "strings" => strings(output, count).map(|_| String::new()),
        "copy" => io::copy(&mut File::open(input)?, &mut File::create(output)?).map(|_| String::new()),
        "records" => records(output, count).map(|_| String::new()),
        "receive" => io::copy(&mut BufReader::with_capacity(CAPACITY, connect(port)?), &mut io::sink())
            .map(|total| format!("{total} bytes")),
        "proxy" => proxy(port).map(|_| String::new()),
        "roundTrips" => round_trips(port, count),
        other => return Err(format!("there is no job {other}").into()),
    }?;
    let (millis, peak) = (start.elapsed().as_secs_f64() * 1000.0, peak_kib().unwrap_or(0) * 1024);
    println!("{{\"millis\":{millis},\"peakBytes\":{peak},\"summary\":\"{summary}\"}}");
    Ok(())
}
