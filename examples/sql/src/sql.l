// The tokens of SQL, with PostgreSQL's strings and parameters.
%option caseless token=Token error=Error
%{
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Token {
    Identifier, QuotedIdentifier, Parameter, IntegerLiteral, DecimalLiteral, StringLiteral,
    BitStringLiteral,

    LeftParen, RightParen, LeftBracket, RightBracket, Comma, Semicolon, Dot, Colon, ColonColon,
    ColonEqual, Plus, Minus, Star, Slash, Percent, Caret, Equal, NotEqual, Less, Greater, LessEqual,
    GreaterEqual, Concatenate, Arrow, LongArrow, FatArrow, Ampersand, Bar, Tilde, Bang, AtSign,
    Hash, Question,

    Abort, Absolute, Action, Add, After, Aggregate, All, Alter, Always, Analyze, And, Any, Array,
    As, Asc, Asymmetric, At, Atomic, Attach, Authorization, Before, Begin, Between, Bigint, Binary,
    Bit, Boolean, Both, By, Cache, Call, Called, Cascade, Cascaded, Case, Cast, Char, Character,
    Check, Checkpoint, Close, Cluster, Coalesce, Collate, Collation, Column, Comment, Commit,
    Committed, Concurrently, Conflict, Constraint, Constraints, Continue, Copy, Cost, Create, Cross,
    Cube, Current, CurrentDate, CurrentRole, CurrentSchema, CurrentTime, CurrentTimestamp,
    CurrentUser, Cursor, Cycle, Data, Database, Day, Deallocate, Dec, Decimal, Declare, Default,
    Deferrable, Deferred, Definer, Delete, Delimiter, Desc, Detach, Disable, Discard, Distinct, Do,
    Domain, Double, Drop, Each, Else, Enable, Encoding, End, Enum, Escape, Event, Except, Exclude,
    Exclusive, Execute, Exists, Explain, Extension, External, Extract, False, Fetch, Filter, First,
    Float, Following, For, Force, Foreign, Forward, From, Full, Function, Generated, Global, Grant,
    Greatest, Group, Grouping, Groups, Having, Hold, Hour, Identity, If, Ilike, Immediate,
    Immutable, In, Including, Increment, Index, Inherit, Inherits, Initially, Inner, Inout, Input,
    Insert, Instead, Int, Integer, Intersect, Interval, Into, Is, Isolation, Join, Key, Language,
    Last, Lateral, Leading, Least, Left, Level, Like, Limit, Listen, Local, Localtime,
    Localtimestamp, Lock, Match, Matched, Materialized, Maxvalue, Merge, Minute, Minvalue, Mode,
    Month, Move, National, Natural, New, Next, No, None, Not, Nothing, Notify, Nowait, Null, Nullif,
    Nulls, Numeric, Of, Off, Offset, Old, On, Only, Operator, Option, Options, Or, Order,
    Ordinality, Out, Outer, Over, Overlaps, Overlay, Owned, Owner, Parallel, Partial, Partition,
    Password, Policy, Position, Preceding, Precision, Prepare, Preserve, Primary, Prior, Privileges,
    Procedure, Public, Range, Read, Real, Recursive, References, Referencing, Refresh, Reindex,
    Relative, Release, Rename, Repeatable, Replace, Reset, Restart, Restrict, Returning, Returns,
    Revoke, Right, Role, Rollback, Rollup, Routine, Row, Rows, Rule, Savepoint, Schema, Scroll,
    Search, Second, Security, Select, Sequence, Serializable, Server, Session, SessionUser, Set,
    Setof, Sets, Share, Show, Similar, Smallint, Some, Stable, Start, Statement, Statistics, Stored,
    Strict, Substring, Symmetric, Table, Tablesample, Tablespace, Temp, Temporary, Text, Then, Ties,
    Time, Timestamp, To, Trailing, Transaction, Trigger, Trim, True, Truncate, Type, Unbounded,
    Uncommitted, Union, Unique, Unknown, Unlogged, Until, Update, User, Using, Vacuum, Validate,
    Value, Values, Varchar, Variadic, Varying, View, Volatile, When, Where, Window, With, Within,
    Without, Work, Write, Year, Zone,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Error {
    /// A character that begins no token.
    StrayCharacter,
    UnclosedComment,
    UnclosedString,
}

impl From<LexerError> for Error {
    fn from(_: LexerError) -> Self {
        Self::StrayCharacter
    }
}
%}

DIGIT       [0-9]
LETTER      [a-z_\u{80}-\u{10ffff}]
EXPONENT    e[+-]?{DIGIT}+

%%

[ \t\r\n\f]+                    ;
"--".*                          ;
"/*"{..}"*/"                    ;
"/*"                            Err(Error::UnclosedComment)

"abort"                         Token::Abort
"absolute"                      Token::Absolute
"action"                        Token::Action
"add"                           Token::Add
"after"                         Token::After
"aggregate"                     Token::Aggregate
"all"                           Token::All
"alter"                         Token::Alter
"always"                        Token::Always
"analyze"                       Token::Analyze
"and"                           Token::And
"any"                           Token::Any
"array"                         Token::Array
"as"                            Token::As
"asc"                           Token::Asc
"asymmetric"                    Token::Asymmetric
"at"                            Token::At
"atomic"                        Token::Atomic
"attach"                        Token::Attach
"authorization"                 Token::Authorization
"before"                        Token::Before
"begin"                         Token::Begin
"between"                       Token::Between
"bigint"                        Token::Bigint
"binary"                        Token::Binary
"bit"                           Token::Bit
"boolean"                       Token::Boolean
"both"                          Token::Both
"by"                            Token::By
"cache"                         Token::Cache
"call"                          Token::Call
"called"                        Token::Called
"cascade"                       Token::Cascade
"cascaded"                      Token::Cascaded
"case"                          Token::Case
"cast"                          Token::Cast
"char"                          Token::Char
"character"                     Token::Character
"check"                         Token::Check
"checkpoint"                    Token::Checkpoint
"close"                         Token::Close
"cluster"                       Token::Cluster
"coalesce"                      Token::Coalesce
"collate"                       Token::Collate
"collation"                     Token::Collation
"column"                        Token::Column
"comment"                       Token::Comment
"commit"                        Token::Commit
"committed"                     Token::Committed
"concurrently"                  Token::Concurrently
"conflict"                      Token::Conflict
"constraint"                    Token::Constraint
"constraints"                   Token::Constraints
"continue"                      Token::Continue
"copy"                          Token::Copy
"cost"                          Token::Cost
"create"                        Token::Create
"cross"                         Token::Cross
"cube"                          Token::Cube
"current"                       Token::Current
"current_date"                  Token::CurrentDate
"current_role"                  Token::CurrentRole
"current_schema"                Token::CurrentSchema
"current_time"                  Token::CurrentTime
"current_timestamp"             Token::CurrentTimestamp
"current_user"                  Token::CurrentUser
"cursor"                        Token::Cursor
"cycle"                         Token::Cycle
"data"                          Token::Data
"database"                      Token::Database
"day"                           Token::Day
"deallocate"                    Token::Deallocate
"dec"                           Token::Dec
"decimal"                       Token::Decimal
"declare"                       Token::Declare
"default"                       Token::Default
"deferrable"                    Token::Deferrable
"deferred"                      Token::Deferred
"definer"                       Token::Definer
"delete"                        Token::Delete
"delimiter"                     Token::Delimiter
"desc"                          Token::Desc
"detach"                        Token::Detach
"disable"                       Token::Disable
"discard"                       Token::Discard
"distinct"                      Token::Distinct
"do"                            Token::Do
"domain"                        Token::Domain
"double"                        Token::Double
"drop"                          Token::Drop
"each"                          Token::Each
"else"                          Token::Else
"enable"                        Token::Enable
"encoding"                      Token::Encoding
"end"                           Token::End
"enum"                          Token::Enum
"escape"                        Token::Escape
"event"                         Token::Event
"except"                        Token::Except
"exclude"                       Token::Exclude
"exclusive"                     Token::Exclusive
"execute"                       Token::Execute
"exists"                        Token::Exists
"explain"                       Token::Explain
"extension"                     Token::Extension
"external"                      Token::External
"extract"                       Token::Extract
"false"                         Token::False
"fetch"                         Token::Fetch
"filter"                        Token::Filter
"first"                         Token::First
"float"                         Token::Float
"following"                     Token::Following
"for"                           Token::For
"force"                         Token::Force
"foreign"                       Token::Foreign
"forward"                       Token::Forward
"from"                          Token::From
"full"                          Token::Full
"function"                      Token::Function
"generated"                     Token::Generated
"global"                        Token::Global
"grant"                         Token::Grant
"greatest"                      Token::Greatest
"group"                         Token::Group
"grouping"                      Token::Grouping
"groups"                        Token::Groups
"having"                        Token::Having
"hold"                          Token::Hold
"hour"                          Token::Hour
"identity"                      Token::Identity
"if"                            Token::If
"ilike"                         Token::Ilike
"immediate"                     Token::Immediate
"immutable"                     Token::Immutable
"in"                            Token::In
"including"                     Token::Including
"increment"                     Token::Increment
"index"                         Token::Index
"inherit"                       Token::Inherit
"inherits"                      Token::Inherits
"initially"                     Token::Initially
"inner"                         Token::Inner
"inout"                         Token::Inout
"input"                         Token::Input
"insert"                        Token::Insert
"instead"                       Token::Instead
"int"                           Token::Int
"integer"                       Token::Integer
"intersect"                     Token::Intersect
"interval"                      Token::Interval
"into"                          Token::Into
"is"                            Token::Is
"isolation"                     Token::Isolation
"join"                          Token::Join
"key"                           Token::Key
"language"                      Token::Language
"last"                          Token::Last
"lateral"                       Token::Lateral
"leading"                       Token::Leading
"least"                         Token::Least
"left"                          Token::Left
"level"                         Token::Level
"like"                          Token::Like
"limit"                         Token::Limit
"listen"                        Token::Listen
"local"                         Token::Local
"localtime"                     Token::Localtime
"localtimestamp"                Token::Localtimestamp
"lock"                          Token::Lock
"match"                         Token::Match
"matched"                       Token::Matched
"materialized"                  Token::Materialized
"maxvalue"                      Token::Maxvalue
"merge"                         Token::Merge
"minute"                        Token::Minute
"minvalue"                      Token::Minvalue
"mode"                          Token::Mode
"month"                         Token::Month
"move"                          Token::Move
"national"                      Token::National
"natural"                       Token::Natural
"new"                           Token::New
"next"                          Token::Next
"no"                            Token::No
"none"                          Token::None
"not"                           Token::Not
"nothing"                       Token::Nothing
"notify"                        Token::Notify
"nowait"                        Token::Nowait
"null"                          Token::Null
"nullif"                        Token::Nullif
"nulls"                         Token::Nulls
"numeric"                       Token::Numeric
"of"                            Token::Of
"off"                           Token::Off
"offset"                        Token::Offset
"old"                           Token::Old
"on"                            Token::On
"only"                          Token::Only
"operator"                      Token::Operator
"option"                        Token::Option
"options"                       Token::Options
"or"                            Token::Or
"order"                         Token::Order
"ordinality"                    Token::Ordinality
"out"                           Token::Out
"outer"                         Token::Outer
"over"                          Token::Over
"overlaps"                      Token::Overlaps
"overlay"                       Token::Overlay
"owned"                         Token::Owned
"owner"                         Token::Owner
"parallel"                      Token::Parallel
"partial"                       Token::Partial
"partition"                     Token::Partition
"password"                      Token::Password
"policy"                        Token::Policy
"position"                      Token::Position
"preceding"                     Token::Preceding
"precision"                     Token::Precision
"prepare"                       Token::Prepare
"preserve"                      Token::Preserve
"primary"                       Token::Primary
"prior"                         Token::Prior
"privileges"                    Token::Privileges
"procedure"                     Token::Procedure
"public"                        Token::Public
"range"                         Token::Range
"read"                          Token::Read
"real"                          Token::Real
"recursive"                     Token::Recursive
"references"                    Token::References
"referencing"                   Token::Referencing
"refresh"                       Token::Refresh
"reindex"                       Token::Reindex
"relative"                      Token::Relative
"release"                       Token::Release
"rename"                        Token::Rename
"repeatable"                    Token::Repeatable
"replace"                       Token::Replace
"reset"                         Token::Reset
"restart"                       Token::Restart
"restrict"                      Token::Restrict
"returning"                     Token::Returning
"returns"                       Token::Returns
"revoke"                        Token::Revoke
"right"                         Token::Right
"role"                          Token::Role
"rollback"                      Token::Rollback
"rollup"                        Token::Rollup
"routine"                       Token::Routine
"row"                           Token::Row
"rows"                          Token::Rows
"rule"                          Token::Rule
"savepoint"                     Token::Savepoint
"schema"                        Token::Schema
"scroll"                        Token::Scroll
"search"                        Token::Search
"second"                        Token::Second
"security"                      Token::Security
"select"                        Token::Select
"sequence"                      Token::Sequence
"serializable"                  Token::Serializable
"server"                        Token::Server
"session"                       Token::Session
"session_user"                  Token::SessionUser
"set"                           Token::Set
"setof"                         Token::Setof
"sets"                          Token::Sets
"share"                         Token::Share
"show"                          Token::Show
"similar"                       Token::Similar
"smallint"                      Token::Smallint
"some"                          Token::Some
"stable"                        Token::Stable
"start"                         Token::Start
"statement"                     Token::Statement
"statistics"                    Token::Statistics
"stored"                        Token::Stored
"strict"                        Token::Strict
"substring"                     Token::Substring
"symmetric"                     Token::Symmetric
"table"                         Token::Table
"tablesample"                   Token::Tablesample
"tablespace"                    Token::Tablespace
"temp"                          Token::Temp
"temporary"                     Token::Temporary
"text"                          Token::Text
"then"                          Token::Then
"ties"                          Token::Ties
"time"                          Token::Time
"timestamp"                     Token::Timestamp
"to"                            Token::To
"trailing"                      Token::Trailing
"transaction"                   Token::Transaction
"trigger"                       Token::Trigger
"trim"                          Token::Trim
"true"                          Token::True
"truncate"                      Token::Truncate
"type"                          Token::Type
"unbounded"                     Token::Unbounded
"uncommitted"                   Token::Uncommitted
"union"                         Token::Union
"unique"                        Token::Unique
"unknown"                       Token::Unknown
"unlogged"                      Token::Unlogged
"until"                         Token::Until
"update"                        Token::Update
"user"                          Token::User
"using"                         Token::Using
"vacuum"                        Token::Vacuum
"validate"                      Token::Validate
"value"                         Token::Value
"values"                        Token::Values
"varchar"                       Token::Varchar
"variadic"                      Token::Variadic
"varying"                       Token::Varying
"view"                          Token::View
"volatile"                      Token::Volatile
"when"                          Token::When
"where"                         Token::Where
"window"                        Token::Window
"with"                          Token::With
"within"                        Token::Within
"without"                       Token::Without
"work"                          Token::Work
"write"                         Token::Write
"year"                          Token::Year
"zone"                          Token::Zone

{LETTER}({LETTER}|{DIGIT}|"$")*                 Token::Identifier
(\"[^"]*\")+                                    Token::QuotedIdentifier
"$"{DIGIT}+                                     Token::Parameter
{DIGIT}+                                        Token::IntegerLiteral
({DIGIT}+"."{DIGIT}*|"."{DIGIT}+){EXPONENT}?    Token::DecimalLiteral
{DIGIT}+{EXPONENT}                              Token::DecimalLiteral
b'[01]*'|x'[0-9a-f]*'                           Token::BitStringLiteral
n?('[^']*')+                                    Token::StringLiteral
e('([^'\\]|\\(.|\n))*')+                        Token::StringLiteral
"$$"{..}"$$"                                    Token::StringLiteral
'|"$$"                                          Err(Error::UnclosedString)

// `$tag$` runs to the same `$tag$`, which no pattern can say, so the action reads on by itself.
"$"{LETTER}({LETTER}|{DIGIT})*"$"  {
    let rest = &yy.source()[yy.span().end..];
    let Some(length) = rest.find(yytext) else {
        yy.bump(rest.len());
        return Err(Error::UnclosedString);
    };
    yy.bump(length + yytext.len());
    Token::StringLiteral
}

"("                             Token::LeftParen
")"                             Token::RightParen
"["                             Token::LeftBracket
"]"                             Token::RightBracket
","                             Token::Comma
";"                             Token::Semicolon
"."                             Token::Dot
":"                             Token::Colon
"::"                            Token::ColonColon
":="                            Token::ColonEqual
"+"                             Token::Plus
"-"                             Token::Minus
"*"                             Token::Star
"/"                             Token::Slash
"%"                             Token::Percent
"^"                             Token::Caret
"="                             Token::Equal
"<>"|"!="                       Token::NotEqual
"<"                             Token::Less
">"                             Token::Greater
"<="                            Token::LessEqual
">="                            Token::GreaterEqual
"||"                            Token::Concatenate
"->"                            Token::Arrow
"->>"                           Token::LongArrow
"=>"                            Token::FatArrow
"&"                             Token::Ampersand
"|"                             Token::Bar
"~"                             Token::Tilde
"!"                             Token::Bang
"@"                             Token::AtSign
"#"                             Token::Hash
"?"                             Token::Question
